/** The problems of an experiment's controllers in the plant's own units, for a program that is to solve them. */
@NullMarked
package smpclab.engine.description;

import org.jspecify.annotations.NullMarked;
