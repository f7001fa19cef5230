/** The lab's own files: experiments, plants and results as JSON, and the examples that ship with it. */
@NullMarked
package smpclab.formats;

import org.jspecify.annotations.NullMarked;
