package smpclab.imports.script;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import smpclab.engine.algebra.Matrix;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Contents.TimeDomain;
import smpclab.imports.contents.Part;

/** What the use of a variable shows: whether a model is continuous, and which part a value is whatever its name. */
record UsageEvidence(Workspace workspace) {
    private static final String CONTINUOUS = "lqrd?|i?care|solve_continuous_(are|lyapunov)|lyap|lqe|arec";
    private static final String DISCRETE = "dlqr|i?dare|solve_discrete_(are|lyapunov)|dlyap|dlqe|dlsim|ared";
    private static final String CONTROLLERS = "\\w*MPC(Controller)?|set_?(param|bounds|weights|objective|constraint)!?";
    private static final String OTHERS =
            "are|kalman|kalmd|mpc|setmpcsignals|QuadFunction|(Lin|Linear)?Model|(state|input|output)_range_constraint";
    private static final String ALL = String.join("|", CONTINUOUS, DISCRETE, CONTROLLERS, OTHERS);

    private static final Pattern WEIGHT = Pattern.compile("weight|cost|penalt");
    private static final Pattern NOISE = Pattern.compile("noise|covarian");

    void collect(Span statement) {
        for (int i = 0; i < statement.size(); i++) {
            Token token = statement.get(i);
            if (token.isName() && statement.get(i + 1).is("(") && token.matches(ALL) && !isOther(statement, i)) {
                Call call = Call.of(new Expression(statement, workspace), token, List.of(), statement.group(i + 1));
                arguments(call);
                timeDomain(call);
            } else if (token.is("=") || token.is("==")) {
                stateEquation(statement.part(Math.max(0, i - 12), i), statement.part(i + 1, i + 60));
            } else if (token.is("setop!") || (token.is("Nominal") && statement.assigns())) {
                warn(token, "sets an operating point, which was not read. Give it as xeq and ueq.");
            }
        }
    }

    /** Whether the script defines the function itself, or it is another library's lqr, which may be discrete. */
    private boolean isOther(Span statement, int index) {
        String name = statement.get(index).text();
        int start = index > 1 && statement.get(index - 1).is(".") ? index - 2 : index;
        String path = workspace.qualified(statement.from(start).path());
        return workspace.functions.containsKey(name)
                || (name.equals("lqr") && !Call.bare(path).equals(name));
    }

    /** ControlSystems.jl names the time domain in an argument before the model. */
    private static int modelIndex(Call call) {
        return call.source().get(0).matches("Continuous|Discrete") ? 1 : 0;
    }

    private void arguments(Call call) {
        String name = call.name();
        int start = modelIndex(call);
        List<Span> written = call.source().items();
        boolean riccati = name.matches("d?lqrd?|i?[cd]?are|solve_\\w*_are") && call.size() > start;
        boolean transposed =
                written.stream().limit(start + 1L).anyMatch(a -> a.text().matches(".*('|\\.T|transpose\\(.*)"));
        boolean object = call.size() > start && call.value(start) instanceof Value.Struct;
        int weights = start + (object ? 1 : name.endsWith("lqe") ? 3 : 2);
        if (call.size() > start + 1 && (name.matches("kalman|kalmd|d?lqe") || (riccati && transposed))) {
            written.stream().skip(1).forEach(argument -> exclude(argument.text(), Part.Q, Part.R));
            noise(call, call.value(start));
            crossTerm(call, weights + 2);
        } else if (riccati) {
            take(call, weights, Part.Q);
            take(call, weights + 1, Part.R);
            crossTerm(call, weights + 2);
        } else if (name.equals("QuadFunction") && !written.isEmpty()) {
            exclude(written.getFirst().text(), Part.COVARIANCE);
        } else if (name.endsWith("_range_constraint")) {
            String signal = name.startsWith("state") ? "x" : name.startsWith("input") ? "u" : "y";
            take(call, 1, Part.named(signal + "min").orElseThrow());
            take(call, 2, Part.named(signal + "max").orElseThrow());
        } else if (name.equals("setmpcsignals")) {
            warn(call.function(), "makes some inputs disturbances, but all columns of B were taken as inputs.");
        } else if (name.equals("LinModel") && call.size() == 2) {
            take(call, 1, Part.SAMPLE_TIME);
        } else if (name.equals("mpc")) {
            take(call, 1, Part.SAMPLE_TIME);
            take(call, 2, Part.HORIZON);
        } else if (name.matches(CONTROLLERS)) {
            call.options().forEach((keyword, value) -> {
                if (Part.named(keyword).orElse(Part.A).compareTo(Part.B) > 0) {
                    keep(call.function(), keyword.equals("N") ? Part.HORIZON.symbol : keyword, value);
                }
            });
            if (name.equals("MPCController") && workspace.dialect == Dialect.MATLAB) {
                take(call, 1, Part.HORIZON);
            }
        }
    }

    /** A filter's noise is the lab's only where the model is discrete, and the noise is added to the states as it is. */
    private void noise(Call call, Value model) {
        boolean discrete = model instanceof Value.Struct system
                ? system.has("Ts") && Math.abs(ModelFunctions.time(system)) > 0
                : call.source().get(0).is("Discrete") || call.name().matches(DISCRETE);
        Matrix g = call.size() > 4 && call.value(1) instanceof Array given ? given.matrix() : Matrix.zeros(1, 1);
        boolean direct = call.name().endsWith("lqe")
                ? g.rows() == g.columns() && g.equals(Matrix.identity(g.rows()))
                : model instanceof Array || call.dialect() == Dialect.JULIA;
        if (discrete && direct) {
            return;
        }
        // Noise may reach the filter under another name, so no variable counts as that noise.
        exclude(Contents.OtherUse.ANY, Part.COVARIANCE, discrete ? Part.COVARIANCE : Part.SENSOR);
        String form = discrete ? "G·Qn·Gᵀ where it enters by G." : "about G·Qn·Gᵀ·Ts and Rn/Ts for intensities.";
        warn(call.function(), "has a filter, whose noise was left out. Give the covariance per sample: " + form);
    }

    private void crossTerm(Call call, int index) {
        boolean given = index < call.size() - (call.name().matches("lqrd|kalmd") ? 1 : 0)
                && call.text(index).isEmpty()
                && !ModelFunctions.isZero(call.value(index));
        if (given || call.options().keySet().stream().anyMatch(keyword -> keyword.matches("NN?|[Ss]"))) {
            warn(call.function(), "has a cross term, which the lab lacks. It was left out.");
        }
    }

    private void timeDomain(Call call) {
        String name = call.name();
        int start = modelIndex(call);
        // LinearMPC.jl's MPC(A, B, Ts) samples its model, as lqrd(A, B, Q, R, Ts) does.
        boolean samples = name.equals("lqrd")
                ? call.size() > 2
                : name.equals("MPC") && workspace.dialect == Dialect.JULIA && call.size() == 3;
        double time = samples && call.values().getLast() instanceof Array last && last.size() == 1 ? last.at(0) : 0;
        boolean tells = start == 1 || time > 0 || name.matches(CONTINUOUS + "|" + DISCRETE);
        if (name.endsWith("Model") && call.text(0).matches("continuous|discrete")) {
            workspace.contents.add(new TimeDomain(null, call.text(0).equals("continuous"), 0));
        } else if (tells && call.size() > start && call.value(start) instanceof Array a && a.isSquare()) {
            boolean continuous = start == 1 ? call.source().get(0).is("Continuous") : !name.matches(DISCRETE);
            workspace.contents.add(new TimeDomain(a.matrix(), continuous, time));
        }
    }

    /** x(k+1) = A*x(k) … and x = A*x … are discrete, and xdot = A*x … is continuous. */
    private void stateEquation(Span left, Span right) {
        int length = right.pathLength();
        boolean dot = right.path().endsWith(".dot");
        Optional<Array> a = workspace
                .find(dot ? right.part(0, length - 2).path() : right.path())
                .filter(matrix -> matrix.isSquare() && matrix.size() > 1);
        if (a.isEmpty() || !(dot || right.get(length).matches("[*@]"))) {
            return;
        }
        String state = right.from(length + 1).path();
        String target = left.text();
        // With a further factor or the state as a term of its own, it is a step of Euler's method.
        List<Span> terms = right.split(",").getFirst().split(token -> token.matches("[-+]"));
        boolean euler =
                terms.getFirst().outermost(token -> token.matches("[*@/]")).size() > 1
                        || terms.stream().anyMatch(term -> term.path().equals(state));
        boolean next =
                target.equals(state) || target.matches(".*\\b" + Pattern.quote(state) + "[(\\[{][^=]*\\+1[^=]{1,4}");
        boolean discrete = next && !state.isEmpty() && !euler;
        if (discrete || target.matches("(?i)x_?dot|dot_?x|dx_?dt|ẋ")) {
            workspace.contents.add(new TimeDomain(a.get().matrix(), !discrete, 0));
        }
    }

    /** One letter, such as N, T or h, may be the horizon or the sample time. The comment beside it tells. */
    void collectFromComment(Statement statement) {
        Span tokens = statement.tokens();
        String comment = statement.comment().toLowerCase(Locale.ROOT);
        String name = tokens.path();

        if (comment.isEmpty() || !tokens.assigns()) {
            return;
        }
        boolean weight = WEIGHT.matcher(comment).find();
        if (weight != NOISE.matcher(comment).find()) {
            exclude(name, weight ? Part.COVARIANCE : Part.Q, weight ? Part.SENSOR : Part.R);
        }
        if (comment.matches(".*(intensit|spectral|\\bpsd\\b).*")) {
            exclude(name, Part.COVARIANCE, Part.SENSOR);
        }
        Array number = workspace.find(name).orElse(null);
        if (number == null || number.size() != 1 || !name.matches("(.*\\.)?[NTHhp]")) {
            return;
        }
        if (!name.endsWith("h")
                && comment.contains("horizon")
                && !number.real()
                && !comment.matches(".*(simul|control hor|time hor|seconds|[(\\[]s[)\\]]).*")) {
            keep(tokens.get(0), Part.HORIZON.symbol, number);
        } else if (name.matches(".*[hT]") && comment.matches(".*samp?l(e|ing) (time|period|interval).*")) {
            keep(tokens.get(0), Part.SAMPLE_TIME.symbol, number);
        } else if (comment.matches(".*(simul|sampl|iterat|number of (?!(pred|step|stage))).*")) {
            exclude(name, Part.HORIZON);
        }
    }

    private void take(Call call, int index, Part part) {
        if (index < call.size() && call.value(index) instanceof Array value) {
            keep(call.function(), part.symbol, value);
        }
        if (index < call.source().items().size() && part.isWeight()) {
            exclude(call.source().items().get(index).text(), Part.COVARIANCE, Part.SENSOR);
        }
    }

    private void keep(Token at, String name, Value value) {
        workspace.keep("line " + at.line() + "." + name, value);
    }

    /** The noise that a function uses is often a variable around it. */
    private void exclude(String name, Part... parts) {
        for (Part part : parts) {
            workspace.contents.add(new Contents.OtherUse(workspace.prefix + name, part));
            workspace.contents.add(new Contents.OtherUse(part.inPlant() ? name : workspace.prefix + name, part));
        }
    }

    private void warn(Token at, String rest) {
        workspace.contents.warn(at.where() + " " + rest);
    }
}
