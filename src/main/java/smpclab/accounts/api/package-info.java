/** What all routes of the HTTP API share, and the routes for tokens, users and groups. */
@NullMarked
package smpclab.accounts.api;

import org.jspecify.annotations.NullMarked;
