package smpclab.library;

/**
 * What a plant or an experiment was copied from. It may since have changed, or gone.
 *
 * @param reference an example's slug, or else an id
 * @param name what it was called at the time
 */
public record Origin(Kind kind, String reference, String name) {

    /** The things that can be copied. */
    public enum Kind {
        EXAMPLE,
        PLANT,
        EXPERIMENT,
        RESULT
    }
}
