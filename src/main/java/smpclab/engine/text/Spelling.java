package smpclab.engine.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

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
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int changed = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(changed, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
