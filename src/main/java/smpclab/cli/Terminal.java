package smpclab.cli;

/** What the commands need to know of the terminal. */
final class Terminal {
    private Terminal() {}

    /** Text that cannot move the cursor, change colours or turn the line around. Line breaks stay. */
    static String safe(String text) {
        return text.replaceAll("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069&&[^\\n]]", " ");
    }
}
