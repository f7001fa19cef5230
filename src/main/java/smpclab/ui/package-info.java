/** The frame around every page, and the widgets that make the pages look alike. */
@NullMarked
package smpclab.ui;

import org.jspecify.annotations.NullMarked;
