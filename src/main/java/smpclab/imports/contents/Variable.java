package smpclab.imports.contents;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;

/**
 * One thing that a source holds.
 *
 * @param name empty where the source gives none; a field of a struct is {@code sys.A}
 * @param values null where there is an error
 * @param list whether the source gives a plain list, which is neither a row nor a column; it is held as a column
 */
public record Variable(
        String name,
        @Nullable Matrix values,
        String error,
        boolean list,
        List<String> rowLabels,
        List<String> columnLabels) {

    public static Variable of(String name, Matrix values) {
        return new Variable(name, values, "", false, List.of(), List.of());
    }

    public static Variable number(String name, double value) {
        return of(name, Matrix.of(1, 1, (i, j) -> value));
    }

    public static Variable list(String name, Matrix values) {
        return new Variable(name, values.rows() == 1 ? values.transpose() : values, "", true, List.of(), List.of());
    }

    public static Variable unreadable(String name, Unreadable error) {
        return new Variable(name, null, error.reason(), false, List.of(), List.of());
    }

    /** Strings, which may be the names of signals. They are held as the labels of a variable with no values. */
    public static Variable texts(String name, List<String> texts) {
        return unreadable(name, Unreadable.notAMatrix("text")).labelled(texts, List.of());
    }

    /** What the reader gives, or its error under the name. */
    public static Variable attempt(String name, Supplier<Variable> reader) {
        try {
            return reader.get();
        } catch (Unreadable error) {
            return unreadable(name, error);
        }
    }

    public Matrix matrix() {
        if (values == null) {
            throw new Unreadable(error);
        }
        return values;
    }

    public boolean readable() {
        return values != null;
    }

    /** Whether it has no value only because it depends on the parameter of a function. */
    public boolean lacksParameter() {
        return error.endsWith(Unreadable.NO_ARGUMENT);
    }

    /** Whether it is a state matrix, or belongs to a transfer function. */
    public boolean showsModel() {
        return UsualNames.means(name, Part.A) || field().equals("den") || error.endsWith(Unreadable.SEVERAL);
    }

    /** Whether it has no value here, but may have one that its script can save by name. */
    public boolean isMissed() {
        return values == null && rowLabels.isEmpty() && !name.isEmpty() && !isInline();
    }

    public boolean isNumber() {
        return values != null && values.rows() == 1 && values.columns() == 1;
    }

    /** The struct that holds it, with its dot: {@code sys.} for {@code sys.A}. */
    public String scope() {
        return name.substring(0, name.lastIndexOf('.') + 1);
    }

    /** Its name within its struct. */
    public String field() {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** Whether it stands in a script as an argument or beside a comment. Its scope is then its line. */
    public boolean isInline() {
        return scope().startsWith("line ");
    }

    /** Where it is, for the user. */
    public String origin() {
        return isInline() ? scope().substring(0, scope().length() - 1) : name;
    }

    public Variable named(String newName) {
        return new Variable(newName, values, error, list, rowLabels, columnLabels);
    }

    public Variable labelled(List<String> rows, List<String> columns) {
        return new Variable(name, values, error, list, rows, columns);
    }
}
