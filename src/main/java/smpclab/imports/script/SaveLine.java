package smpclab.imports.script;

import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import smpclab.imports.contents.Contents;

/** Writes the line with which a script itself saves what the lab cannot follow. */
record SaveLine(Dialect dialect, String script, Contents contents) {
    String advice(String model, Map<String, String> names) {
        String unpack = switch (dialect) {
            case MATLAB -> "[A, B, C, D] = ssdata(%s); ";
            case PYTHON -> "import control; A, B, C, D = control.ssdata(%s); ";
            case JULIA -> "A, B, C, D = ssdata(ss(%s)); ";
        };
        String save = switch (dialect) {
            case MATLAB -> "forLab = struct(%2$s); save('%1$s.mat', '-v7', '-struct', 'forLab')";
            case PYTHON -> "import numpy as _np; _np.savez('%s.npz', %s)";
            case JULIA -> "write(\"%s.jl\", \"%s\")";
        };
        String values = names.entrySet().stream()
                .map(named -> entry(named.getValue()).formatted(named.getKey(), expression(named.getValue())))
                .collect(Collectors.joining(dialect == Dialect.JULIA ? "; " : ", "));
        return "add this line where the values are set, run the script, and import it together with the file that it writes: "
                + (model.isEmpty() ? "" : unpack.formatted(expression(model))) + save.formatted(Contents.SAVED, values);
    }

    /** Symbolic and sparse matrices become plain ones, and MATLAB's [c.OV.Min] collects the limits of all signals. */
    private String entry(String name) {
        return switch (dialect) {
            case MATLAB -> name.contains(".") ? "'%s', [%s]" : has("\\bsyms?\\b") ? "'%s', double(%s)" : "'%s', %s";
            case PYTHON ->
                has("sparse")
                        ? "%s=getattr(%2$s, 'toarray', lambda: %2$s)()"
                        : has("sympy") ? "%s=_np.array(%s, float)" : "%s=%s";
            case JULIA -> "%s = $(Float64.(collect(%s)))";
        };
    }

    /** A variable as the script writes it: without its function, and with keys in brackets. */
    private String expression(String name) {
        String[] path = name.split("\\.", -1);
        int first = Math.min(contents.depth(name), path.length - 1);
        StringBuilder code = new StringBuilder(first > 0 && script.contains("self." + path[first]) ? "self." : "")
                .append(path[first]);
        for (int k = first + 1; k < path.length; k++) {
            boolean key = has("\\b" + Pattern.quote(path[k - 1]) + "(\\[['\"]| *= *dict\\()|['\"]"
                    + Pattern.quote(path[k]) + "['\"] *:");
            code.append(key ? "[\"" + path[k] + "\"]" : "." + path[k]);
        }
        return code.toString().replaceFirst("\\.bounds\\W+(\\w+)\\W+(\\w+)\\W+(\\w+)\\W*", ".bounds['$1', '$2', '$3']");
    }

    private boolean has(String pattern) {
        return Pattern.compile(pattern).matcher(script).find();
    }
}
