/** What a user describes: the plant, its noise and limits, and the experiment. Everything here is immutable. */
@NullMarked
package smpclab.engine.model;

import org.jspecify.annotations.NullMarked;
