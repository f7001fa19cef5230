package smpclab.courses.widgets;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Signal;
import smpclab.formats.FieldPath;
import smpclab.formats.FieldPath.Index;

/** The fields of an experiment by the names that the editor gives them. */
public final class FieldNames {
    private static final Pattern INDEX = Pattern.compile("\\[\\d+]");
    private static final Map<String, String> NAMES = Map.ofEntries(
            Map.entry("controllers", "Controllers"),
            Map.entry("controllers[]", "All options"),
            Map.entry("controllers[].scheme", "Scheme"),
            Map.entry("controllers[].sets", "Sets"),
            Map.entry("controllers[].firstInput", "First input"),
            Map.entry("controllers[].terminal", "Terminal set"),
            Map.entry("controllers[].mu", "Price μ"),
            Map.entry("controllers[].relax", "What is relaxed"),
            Map.entry("controllers[].beta", "Exponent β"),
            Map.entry("design", "The whole design"),
            Map.entry("design.horizon", "Horizon"),
            Map.entry("design.epsilon", "Risk ε"),
            Map.entry("design.epsilonInput", "Risk for the inputs"),
            Map.entry("design.bound", "Bound"),
            Map.entry("design.tube", "Tube"),
            Map.entry("design.Q", "State weight Q"),
            Map.entry("design.R", "Input weight R"),
            Map.entry("design.K", "Gain K"),
            Map.entry("design.lambda", "Contraction λ"),
            Map.entry("design.Wx", "State shape Wx"),
            Map.entry("design.Wu", "Input shape Wu"),
            Map.entry("plant.A", "Matrix A"),
            Map.entry("plant.B", "Matrix B"),
            Map.entry("plant.noise", "Noise of the design"),
            Map.entry("plant.noise.covariance", "Noise covariance"),
            Map.entry("plant.stateLimits", "State limits"),
            Map.entry("plant.inputLimits", "Input limits"),
            Map.entry("plant.stateLimits.lower", "Lower limit"),
            Map.entry("plant.stateLimits.upper", "Upper limit"),
            Map.entry("plant.inputLimits.lower", "Lower limit"),
            Map.entry("plant.inputLimits.upper", "Upper limit"),
            Map.entry("simulation.x0", "Start"),
            Map.entry("simulation.steps", "Steps"),
            Map.entry("simulation.runs", "Runs"),
            Map.entry("simulation.seed", "Seed"),
            Map.entry("simulation.noiseScale", "Noise scale"),
            Map.entry("simulation.saturate", "Clipping of the inputs"));

    private FieldNames() {}

    /** Such as "Horizon" or "Initial speed"; the path itself where the field has no name. */
    public static String of(FieldPath path, Experiment experiment) {
        String name = NAMES.get(INDEX.matcher(path.toString()).replaceAll("[]"));
        if (name != null) {
            return path.steps().size() > 1
                            && path.steps().get(1) instanceof Index(int index)
                            && index < experiment.controllers().size()
                    ? name + " of " + experiment.controllers().get(index).name()
                    : name;
        }
        return signal(path, experiment)
                .map(signal -> (path.toString().startsWith("simulation")
                                ? "Initial "
                                : NAMES.get(path.parent().toString()) + " of ")
                        + signal.name())
                .orElse(path.toString());
    }

    /** Whether {@link #of} has a better name than the path. */
    public static boolean isNamed(FieldPath path, Experiment experiment) {
        return !of(path, experiment).equals(path.toString());
    }

    /** The state or input that an entry of the start or of a box belongs to. */
    public static Optional<Signal> signal(FieldPath path, Experiment experiment) {
        String list = path.parent().toString();
        List<Signal> signals = list.equals("simulation.x0") || list.matches("plant\\.stateLimits\\.(lower|upper)")
                ? experiment.plant().states()
                : list.matches("plant\\.inputLimits\\.(lower|upper)")
                        ? experiment.plant().inputs()
                        : List.of();
        return path.steps().getLast() instanceof Index(int index) && index < signals.size()
                ? Optional.of(signals.get(index))
                : Optional.empty();
    }
}
