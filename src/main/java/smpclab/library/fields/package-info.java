/** The fields of the plant and experiment files, card by card, and how they follow a change of the plant. */
@NullMarked
package smpclab.library.fields;

import org.jspecify.annotations.NullMarked;
