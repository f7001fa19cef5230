/** Fields and grids that edit the tree of a file, whether it is valid or not. */
@NullMarked
package smpclab.library.form;

import org.jspecify.annotations.NullMarked;
