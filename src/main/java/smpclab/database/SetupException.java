package smpclab.database;

/** Something about the machine or the settings stops a command. The message says what to do, and needs no trace. */
public final class SetupException extends RuntimeException {
    public SetupException(String message) {
        super(message);
    }

    public SetupException(String message, Throwable cause) {
        super(message, cause);
    }
}
