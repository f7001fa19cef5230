/** Charts and tables with their export menus, for any page that shows results. */
@NullMarked
package smpclab.results.parts;

import org.jspecify.annotations.NullMarked;
