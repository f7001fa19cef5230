package smpclab.accounts;

import org.springframework.http.HttpStatus;

/** The request does not fit the thing's present state: somebody else changed it, say. */
public final class ConflictException extends Refusal {
    public ConflictException(String message) {
        super(HttpStatus.CONFLICT, message);
    }
}
