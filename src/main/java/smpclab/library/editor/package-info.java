/** The editors of plants and experiments, as components that any page can hold. */
@NullMarked
package smpclab.library.editor;

import org.jspecify.annotations.NullMarked;
