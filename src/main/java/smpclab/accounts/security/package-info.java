/** Guards the lab's pages: sign-in, sessions, the Host check and the security headers. */
@NullMarked
package smpclab.accounts.security;

import org.jspecify.annotations.NullMarked;
