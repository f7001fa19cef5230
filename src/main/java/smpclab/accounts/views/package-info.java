/** The pages for signing in, for one's account and for groups, and the admin's list of users. */
@NullMarked
package smpclab.accounts.views;

import org.jspecify.annotations.NullMarked;
