package smpclab.imports.script;

import java.util.Optional;
import java.util.regex.Pattern;

/** The language of a script. They differ in what the same text means: [[1, 2], [3, 4]] is one row in MATLAB. */
enum Dialect {
    MATLAB,
    PYTHON,
    JULIA;

    private static final Pattern PYTHON_SIGNS = Pattern.compile(
            "(?m)^(>>> |In \\[\\d|import \\w|from \\S++ import |(def|class) \\w)|\\b(np|numpy|jnp|scipy|torch)\\.\\w|\\barray\\(\\[");
    private static final Pattern JULIA_SIGNS =
            Pattern.compile("(?m)^(julia> |using [A-Z]|const \\w)|\\b(Matrix|Vector|Array)\\{|\\b(Diagonal|diagm)\\(");
    private static final Pattern MATLAB_SIGNS = Pattern.compile("(?m)^(>> | {0,8}%|octave:)");
    private static final Pattern NESTED_LISTS = Pattern.compile(
            "\\[\\s{0,40}+\\[[^\\[\\];]{0,4000}+](?: *+(?:,|#.*+|\\n)){0,3}+\\s{0,40}+(?:]|(?<!] ?)\\[)");

    static Optional<Dialect> ofFile(String extension) {
        return Optional.ofNullable(
                switch (extension) {
                    case "m" -> MATLAB;
                    case "py" -> PYTHON;
                    case "jl" -> JULIA;
                    default -> null;
                });
    }

    static Dialect guess(String text) {
        if (PYTHON_SIGNS.matcher(text).find()) {
            return PYTHON;
        } else if (JULIA_SIGNS.matcher(text).find()) {
            return JULIA;
        }
        return !MATLAB_SIGNS.matcher(text).find() && NESTED_LISTS.matcher(text).find() ? PYTHON : MATLAB;
    }
}
