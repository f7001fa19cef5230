/**
 * What an experiment gives, shaped like the result file. States and inputs are absolute, and runs count from 0.
 * Nothing here is NaN or infinite.
 */
@NullMarked
package smpclab.engine.result;

import org.jspecify.annotations.NullMarked;
