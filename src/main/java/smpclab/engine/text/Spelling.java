package smpclab.engine.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds the word that a user meant. */
public final class Spelling {
    private static final int LONGEST = 100;

    private Spelling() {}

    /** The nearest candidate, if it is near enough to be a typo, a shortening or a longer form. */
    public static Optional<String> nearest(String typed, Collection<String> candidates) {
        String word = letters(typed);
        return candidates.stream()
                .filter(candidate -> word.length() <= LONGEST && isNear(word, letters(candidate)))
                .min(Comparator.comparingInt(candidate -> distance(word, letters(candidate))));
    }

    /** A word without its letter case, spaces, hyphens and underscores. */
    public static String letters(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[\\s_\\p{Pd}]", "");
    }

    private static boolean isNear(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        return distance(a, b) <= Math.min((shorter + 1) / 3, 3) || (shorter >= 3 && (a.contains(b) || b.contains(a)));
    }

    /** How many letters must be added, dropped, changed or swapped with their neighbour. */
    private static int distance(String a, String b) {
        return new DamerauLevenshteinDistance().apply(a, b);
    }
}
