package smpclab.engine.validation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Collects the faults of one input, so that they are reported together. */
public final class Problems {
    private static final int MOST = 100;

    private final List<Problem> found = new ArrayList<>();
    private final Set<String> givenUp = new HashSet<>();

    /** Notes a fault. Its message is the path followed by the predicate, such as "is missing." */
    public void add(String path, String predicate) {
        add(new Problem(path, (path.isEmpty() ? "The file" : path) + " " + predicate));
    }

    public void add(Problem problem) {
        if (!isFull() && !isGivenUp(problem.path()) && !found.contains(problem)) {
            found.add(problem);
        }
    }

    /** Ignores all further faults in a field and its parts, which would only follow from one that is noted. */
    public void giveUp(String path) {
        if (!isFull()) {
            givenUp.add(path);
        }
    }

    public boolean isGivenUp(String path) {
        for (int end = 0; end < path.length(); end++) {
            boolean endsPart = end == 0 || path.charAt(end) == '.' || path.charAt(end) == '[';
            if (endsPart && givenUp.contains(path.substring(0, end))) {
                return true;
            }
        }
        return givenUp.contains(path);
    }

    /** Whether a fault was noted in a part of this field, or may have been dropped. */
    public boolean hasAnyIn(String path) {
        return isFull() || found.stream().anyMatch(problem -> problem.path().startsWith(path + "."));
    }

    /** Whether there are so many that nobody would read more. */
    public boolean isFull() {
        return found.size() >= MOST;
    }

    public void throwIfAny() {
        if (!found.isEmpty()) {
            List<Problem> all = new ArrayList<>(found);
            if (isFull()) {
                all.add(new Problem("", "These are the first " + MOST + " faults. Fix them to see any others."));
            }
            throw new InvalidInputException(all);
        }
    }
}
