/** Share links: a result for anybody who has the address, with no account. */
@NullMarked
package smpclab.archive.links;

import org.jspecify.annotations.NullMarked;
