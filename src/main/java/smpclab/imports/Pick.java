package smpclab.imports;

import smpclab.engine.algebra.Matrix;
import smpclab.engine.text.Words;
import smpclab.engine.validation.Problem;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.Variable;

/**
 * A variable that is taken for a part.
 *
 * @param required whether a error in it stops the import; any other variable is then left out, with a note
 */
record Pick(Part part, Variable variable, Source source, boolean required) {
    Matrix matrix() {
        return variable.matrix();
    }

    /** Whether the user has said that the source is this part. */
    boolean isNamed() {
        return source.as() == part;
    }

    /** What messages call it. */
    String name() {
        return variable.name().isEmpty()
                ? part.symbol
                : variable.isInline() ? part.symbol + " in " + variable.origin() : Words.excerpt(variable.name());
    }

    Pick with(Variable changed) {
        return new Pick(part, changed, source, required);
    }

    Pick with(Matrix changed) {
        return with(Variable.of(variable.name(), changed));
    }

    Problem problem(Unreadable error) {
        return new Problem(part.path, source.about(name() + " cannot be read. " + error.reason()));
    }
}
