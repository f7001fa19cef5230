package smpclab.accounts;

import org.springframework.http.HttpStatus;

/** The caller may see the thing, but not do this to it. */
public final class ForbiddenException extends Refusal {
    public ForbiddenException(String message) {
        super(HttpStatus.FORBIDDEN, message);
    }
}
