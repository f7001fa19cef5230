package smpclab.accounts;

import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** A request that a service turns down, with a message that is fit for the person who made it. */
public class Refusal extends ResponseStatusException {
    public Refusal(HttpStatus status, String message) {
        super(status, message);
    }

    @Override
    public String getMessage() {
        return String.valueOf(getReason());
    }
}
