package smpclab.imports.contents;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.validation.InvalidInputException;

/** Collects what one source holds, and keeps the memory that this takes within bounds. */
public final class Contents {
    public static final int MAX_ENTRIES = 1_000_000;
    public static final int MAX_VARIABLES = 10_000;
    public static final int MAX_NESTING = 32;
    /** The stem of the file that a script is told to write: no file of the user's own has it. */
    public static final String SAVED = "for-smpc-lab";

    private static final int MAX_NOTES = 12;
    private static final int SMALL = 20_000;

    /**
     * Evidence that a model is continuous or discrete.
     *
     * @param a its state matrix; null where the evidence is for the whole source
     * @param sampleTime positive where the source gives one
     */
    public record TimeDomain(@Nullable Matrix a, boolean continuous, double sampleTime) {}

    /** A continuous model and what a zero-order hold made of it. */
    public record Sampling(Matrix a, Matrix b, Matrix sampledA, Matrix sampledB, double time) {}

    /** Evidence that a variable is not the part that its name suggests. */
    public record OtherUse(String name, Part part) {
        public static final String ANY = "*";
    }

    private final List<Variable> variables = new ArrayList<>();
    private final List<TimeDomain> domains = new ArrayList<>();
    private final List<Sampling> samplings = new ArrayList<>();
    private final Set<OtherUse> otherUses = new HashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private BiFunction<String, Map<String, String>, String> saveAdvice = (model, names) -> "";
    private final Set<String> functionScopes = new HashSet<>();
    private boolean predictive;
    private long entries;

    public void add(Variable variable) {
        checkCount(variables.size() + 1);
        variables.add(variable);
    }

    public void add(TimeDomain domain) {
        checkCount(domains.size() + 1);
        domains.add(domain);
    }

    public void add(Sampling sampling) {
        samplings.add(sampling);
    }

    public void add(OtherUse use) {
        otherUses.add(use);
    }

    /** For what may make the import differ from what the user means. */
    public void warn(String warning) {
        if (warnings.size() < MAX_NOTES) {
            warnings.add(warning);
        }
    }

    public void adviseSaving(BiFunction<String, Map<String, String>, String> advice) {
        saveAdvice = advice;
    }

    /** How a script saves variables under their keys, after taking a model apart if one is named. Empty for other sources. */
    public String saveAdvice(String model, Map<String, String> names) {
        return saveAdvice.apply(model, names);
    }

    /** Changes the errors and the notes so far, where the reader's line numbers are not the user's. */
    public void rewriteMessages(UnaryOperator<String> change) {
        variables.replaceAll(v -> new Variable(
                v.isInline() ? change.apply(v.name()) : v.name(),
                v.values(),
                change.apply(v.error()),
                v.list(),
                v.rowLabels(),
                v.columnLabels()));
        for (Set<String> messages : List.of(notes, warnings)) {
            List<String> changed = messages.stream().map(change).toList();
            messages.clear();
            messages.addAll(changed);
        }
    }

    public void note(String note) {
        if (notes.size() < MAX_NOTES) {
            notes.add(note);
        }
    }

    /** Reserves memory for a matrix. Large ones are refused first, so that logged data always leaves memory for the plant. */
    public void reserve(long rows, long columns) {
        long size = rows > MAX_ENTRIES || columns > MAX_ENTRIES ? Long.MAX_VALUE : rows * columns;
        if (size > MAX_ENTRIES || entries + size > (size > SMALL ? 2L : 3L) * MAX_ENTRIES) {
            throw new Unreadable("It is " + rows + "×" + columns + ", which is past the limit of 1,000,000 values in"
                    + " a matrix or 2,000,000 in a file. Save a smaller part in a file of its own.");
        }
        entries += size;
    }

    /** A matrix from rows of row, column and value, counted from 1. Empty where one lies outside the matrix. */
    public Optional<Matrix> sparse(int rows, int columns, int count, Matrix.Entry triplets) {
        reserve(rows, columns);
        double[] dense = new double[rows * columns];
        for (int k = 0; k < count; k++) {
            int row = (int) triplets.at(k, 0);
            int column = (int) triplets.at(k, 1);
            if (row < 1 || row > rows || column < 1 || column > columns) {
                return Optional.empty();
            }
            dense[(row - 1) * columns + column - 1] = triplets.at(k, 2);
        }
        return Optional.of(Matrix.of(rows, columns, (i, j) -> dense[i * columns + j]));
    }

    public static void checkCount(int count) {
        if (count > MAX_VARIABLES) {
            throw new InvalidInputException(
                    "", "There are more than the limit of 10,000 variables. Save only those of the plant.");
        }
    }

    public static InvalidInputException tooMuchWork() {
        return new InvalidInputException(
                "",
                "The text asks for more work than the limit for an import. Give only the lines that set the plant.");
    }

    public List<Variable> variables() {
        return Collections.unmodifiableList(variables);
    }

    public List<TimeDomain> domains() {
        return Collections.unmodifiableList(domains);
    }

    public List<Sampling> samplings() {
        return Collections.unmodifiableList(samplings);
    }

    /** Marks the scope of a function's variables, such as “main.”, as against that of a struct's fields. */
    public void addFunctionScope(String scope) {
        functionScopes.add(scope);
    }

    /** How many calls deep a scope lies. */
    public int depth(String scope) {
        return (int) functionScopes.stream().filter(scope::startsWith).count();
    }

    /** Marks a source that speaks of predictive control, in which N is likely to be the horizon. */
    public void markPredictive() {
        predictive = true;
    }

    public boolean isPredictive() {
        return predictive;
    }

    public boolean has(OtherUse use) {
        return otherUses.contains(use) || otherUses.contains(new OtherUse(OtherUse.ANY, use.part()));
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }
}
