package smpclab.accounts;

import org.springframework.http.HttpStatus;

/** The thing does not exist, or the caller may not see it: the two look the same. */
public final class NotFoundException extends Refusal {
    /** Takes the kind of thing, such as "plant". */
    public NotFoundException(String kind) {
        super(HttpStatus.NOT_FOUND, "There is no such " + kind + ", or it is not shared with you.");
    }
}
