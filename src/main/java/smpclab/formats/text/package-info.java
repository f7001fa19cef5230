/** Users' bytes as text and as tables of text cells, whatever saved them, within the size limit. */
@NullMarked
package smpclab.formats.text;

import org.jspecify.annotations.NullMarked;
