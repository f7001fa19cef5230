package smpclab.imports.script;

import java.util.List;
import smpclab.imports.contents.Unreadable;

/** Finds the calls that change a variable with no assignment to it, and makes that variable unknown. */
record SideEffects(Workspace workspace) {
    private static final String FUNCTIONS = "fill_diagonal|copyto|put|place|putmask|put_along_axis|shuffle|at|setattr";
    private static final String METHODS =
            "fill|sort|resize|put|itemset|partition|setdiag|append|extend|insert|pop|remove|reverse|clear";
    private static final String LIBRARIES = "numpy|scipy|math|pylab|matplotlib|control|casadi|cvxpy";
    private static final String LOADERS = "load|eval|evalc|evalin|assignin|run|source|exec|include|uiimport|globals";

    /** {@code skipped} says that the statement is not evaluated, so that its calls are not followed. */
    void apply(Span statement, boolean skipped) {
        Token first = statement.getFirst();
        boolean imports = workspace.dialect == Dialect.PYTHON && first.matches("from|import");
        boolean loads = first.matches(LOADERS)
                && !workspace.knows(first.text())
                && !statement.get(1).assigns();
        if (loads
                || (imports && statement.getLast().is("*") && !statement.get(1).matches(LIBRARIES))) {
            workspace.invalidateAll(loads ? first : first.with("import *"));
        } else if (imports) {
            invalidate(statement, first.with("import"), true);
        } else if (first.is("@") && workspace.dialect == Dialect.JULIA && statement.assigns()) {
            invalidate(statement.part(0, 4), first, true);
        }
        if (imports) {
            declareImports(statement.split("import"));
        }
        for (int i = 0; i < statement.size(); i++) {
            Token token = statement.get(i);
            Token next = statement.get(i + 1);
            if (token.is("++") || token.is("--")) {
                invalidate(statement.part(0, 4), token, true);
            } else if (i > 0 && token.is(":") && next.is("=")) {
                invalidate(statement.part(i - 1, i), token, true);
            } else if (i > 0 && token.is("out") && next.is("=")) {
                invalidate(statement.part(i + 2, i + 3), token, false);
            } else if (token.isName() && next.is("(")) {
                call(statement, i, skipped);
            }
        }
    }

    private void declareImports(List<Span> sides) {
        String module =
                sides.getFirst().isEmpty() ? "" : sides.getFirst().from(1).text() + ".";
        for (Span item : sides.getLast().unwrapped().items()) {
            List<Span> names = item.split("as");
            String full = module + names.getFirst().text();
            if (!Call.bare(full).equals("*")) {
                workspace.imports.put(names.getLast().text(), full);
            }
        }
    }

    /** A function may write into the arrays around it, whenever it is called. */
    void invalidateOuterWrites(UserFunction function) {
        Unreadable reason = new Unreadable("A function of the script changes it, and " + Unreadable.NEVER_RUN);
        function.writes().stream()
                .filter(name -> workspace.knows(name) && !function.isParameter(name))
                .forEach(name -> workspace.invalidate(name, reason));
    }

    private void call(Span statement, int index, boolean skipped) {
        Token function = statement.get(index);
        boolean method = statement.get(index - 1).is(".");
        UserFunction own = method
                ? workspace.method(statement.get(index - 2).text(), function.text())
                : workspace.functions.get(function.text());
        Span arguments = statement.part(0, index + 200).group(index + 1);
        if (own != null) {
            invalidateOuterWrites(own);
            for (String name : own.writes()) {
                if (name.startsWith("self.") && skipped) {
                    workspace.invalidate(
                            statement.get(index - 2).text() + name.substring("self".length()),
                            function.unsupported(function.text()));
                } else if (own.isParameter(name) && !name.startsWith("self.")) {
                    invalidate(arguments, function, false);
                }
            }
        } else if (function.is("set")
                && arguments.stream().anyMatch(token -> token.unquoted().matches("(?i).*delay|[a-e]|ts"))) {
            invalidate(arguments.part(0, 1), function, false);
        } else if (method
                && function.matches(METHODS)
                && workspace.knows(statement.getFirst().text())
                && !statement.part(0, Math.min(index, 200)).assigns()) {
            invalidate(statement.part(0, 1), function, false);
        } else if (function.is("dss")) {
            workspace.invalidate(statement.get(index + 2).text(), Unreadable.descriptor());
        } else if (function.matches("(?!(plot|scatter|[hv]line|[xy]label|title)!).*!")) {
            // By Julia's conventions, a setter changes only its first argument, and no function changes a keyword's.
            Span positional = arguments.split(";").getFirst();
            invalidate(function.matches("(set|add).*") ? arguments.part(0, 1) : positional, function, false);
        } else if (workspace.dialect == Dialect.PYTHON && function.matches(FUNCTIONS)) {
            invalidate(statement.part(index, index + 3), function, false);
        }
    }

    /** A call cannot change a number that is passed to it, but an operator or an import can. */
    private void invalidate(Span tokens, Token cause, boolean numbersToo) {
        workspace.budget.count(tokens.size());
        for (Token token : tokens) {
            boolean number = workspace.find(token.text()).map(Array::kind).orElse(null) == Array.Kind.NUMBER;
            if (token.isName() && workspace.knows(token.text()) && (numbersToo || !number)) {
                workspace.invalidate(token.text(), cause.unsupported(cause.text() + " on " + token.text()));
            }
        }
    }
}
