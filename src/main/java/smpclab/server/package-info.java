/** Puts the features together as one web application. */
@NullMarked
package smpclab.server;

import org.jspecify.annotations.NullMarked;
