/** Who is calling, and what they may do: accounts, groups, tokens and the ownership of stored things. */
@NullMarked
package smpclab.accounts;

import org.jspecify.annotations.NullMarked;
