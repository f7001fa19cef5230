package smpclab.imports.script;

import java.util.ArrayList;
import java.util.List;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.UsualNames;

/** Carries out the statements that have an equals sign. Every target ends with a new value, or unknown. */
record AssignmentStatement(Workspace workspace) {
    /** {@code scope} is put before each name: a printed struct shows its fields as assignments. */
    Value run(Span statement, String scope) {
        List<Span> sides = statement.split(Token::assigns);
        Span source = sides.getLast();
        Token operator = statement.get(statement.size() - source.size() - 1);
        Value value = Expression.evaluate(source, workspace);
        for (Span left : sides.subList(0, sides.size() - 1)) {
            List<Span> targets = targets(left);
            for (int k = 0; k < targets.size(); k++) {
                try {
                    Value item = targets.size() == 1 ? value : item(value, k, targets.size(), operator);
                    store(targets.get(k), operator, item, scope);
                } catch (Unreadable reason) {
                    invalidate(targets.get(k), operator, source, reason, scope);
                }
            }
        }
        return value;
    }

    private Value item(Value all, int index, int count, Token at) {
        // In MATLAB the only array with several targets is that of size(A), which is a row.
        boolean sizes = workspace.dialect == Dialect.MATLAB && all instanceof Array array && array.rows() == 1;
        List<Value> items = (sizes ? all.array().copy(Array.Kind.LIST) : all).items();
        if (items.size() < count || (all instanceof Array && items.size() != count)) {
            throw at.unsupported("several targets in this way");
        }
        return items.get(index);
    }

    /** Makes unknown all that a statement assigns to, wherever in it the assignments stand. */
    void invalidateTargets(Span statement, Unreadable reason) {
        int start = 0;
        for (int index : statement.outermost(Token::assigns)) {
            Span before = statement.part(start, index);
            for (Span target : targets(before.from(targetStart(before)))) {
                invalidate(target, statement.get(index), statement.part(index + 1, index + 100), reason, "");
            }
            start = index + 1;
        }
    }

    /** Where the target starts that ends these tokens: after “if x > 0” in “if x > 0 A(1) = 2”. */
    private static int targetStart(Span tokens) {
        for (int index :
                tokens.outermost(token -> token.isName() || token.is("[")).reversed()) {
            Token before = tokens.get(index - 1);
            boolean joined = before.matches("[.,]")
                    || (tokens.get(index).is("[") && !tokens.get(index).spaced());
            boolean annotation = index == 2 && tokens.startsWithLabel();
            if (index > 0 && !joined && !annotation) {
                return index;
            }
        }
        return 0;
    }

    private void invalidate(Span target, Token operator, Span source, Unreadable reason, String scope) {
        String name = workspace.canonical(target.path());
        // MV(2).Min = … changes a property whose other entries the lab does not know.
        if (target.get(target.size() - 3).is(")")
                && target.get(target.size() - 2).is(".")) {
            name += "." + target.getLast().text();
        }
        if (name.isEmpty()) {
            target.stream().filter(Token::isName).forEach(token -> workspace.invalidate(token.text(), reason));
        } else if (isAttribute(target)) {
            workspace.invalidate(target.get(0).text(), reason);
        } else if (target.isPath() && operator.is("=")) {
            // An expression such as A[k] or A.T may be a view of the array that it starts with.
            boolean computes = !source.outermost(token -> token.matches("\\.?[-+*/@^]++|dot|copy"))
                    .isEmpty();
            Object storage = workspace.storage(computes ? "" : source.get(0).text());
            workspace.set(scope + name, new Value.Unknown(reason, storage));
        } else {
            workspace.invalidate(name, reason);
        }
    }

    /** Whether the target is within an array, as A.shape is. */
    private boolean isAttribute(Span target) {
        return target.pathLength() > 1 && workspace.find(target.get(0).text()).isPresent();
    }

    /** The targets of “a, b = …” and “[a b] = …”, or the one target, with no “const” before it and no type after it. */
    private static List<Span> targets(Span left) {
        Span bare = left.get(0).matches("const|global|local") && left.get(1).isName() ? left.from(1) : left;
        List<Span> targets = new ArrayList<>();
        for (Span item : (bare.startsWithLabel() ? bare.part(0, 1) : bare.unwrapped()).items()) {
            if (item.stream().allMatch(Token::isName)) {
                item.forEach(name -> targets.add(new Span(List.of(name), 0)));
            } else {
                targets.add(item);
            }
        }
        return targets;
    }

    private void store(Span target, Token operator, Value value, String scope) {
        String name = workspace.canonical(target.path());
        value.known();
        if (name.isEmpty()
                || isAttribute(target)
                || (!target.isPath() && target.getLast().isName())) {
            throw operator.unsupported("this kind of assignment");
        } else if (target.isPath() && operator.is("=")) {
            // A nested list becomes one array, so that it can be written into.
            Value whole = value instanceof Value.Tuple tuple ? tuple.joined() : value;
            if (UsualNames.means(name, Part.A) && workspace.find(name).isPresent()) {
                // An E may belong to the earlier A.
                workspace.contents.add(new Contents.OtherUse(workspace.prefix + name, Part.E));
            }
            workspace.set(scope + name, whole instanceof Array || whole instanceof Value.Struct ? whole : value);
            return;
        }
        Arithmetic arithmetic = new Arithmetic(workspace, operator);
        Array old = workspace.get(name, operator).array();
        String operation = operator.text().substring(0, operator.text().length() - 1);
        Array changed = operation.isEmpty() || operation.equals(".")
                ? value.array()
                : arithmetic.apply(
                        operation, Expression.evaluate(target, workspace).array(), value.array());
        if (!target.isPath()) {
            changed = new Indexing(new Expression(target.from(target.pathLength()), workspace), operator)
                    .write(old, changed);
        } else if (operation.equals(".")) {
            changed = arithmetic.apply(".+", arithmetic.map(old, x -> 0), changed);
        }
        workspace.invalidateAliases(
                name,
                operator.error("changes " + name + ", which shares its memory with this variable. Make one a copy."));
        workspace.set(name, changed);
    }
}
