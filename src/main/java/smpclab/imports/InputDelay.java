package smpclab.imports;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.text.Words;
import smpclab.imports.contents.LinearModel;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.Variable;

/** The lab's plants have no delay, so a delay of whole samples becomes further states of a discrete model. */
final class InputDelay {
    private InputDelay() {}

    /** Changes the parts, and gives a sentence that says how. */
    static String absorb(List<Variable> delays, boolean continuous, Map<Part, Pick> parts) {
        Pick time = parts.get(Part.SAMPLE_TIME);
        Pick b = parts.get(Part.B);
        if (b == null || (continuous && time == null)) {
            throw new Unreadable(
                    "The model has a delay, which the lab turns into states. For that it needs B and the sample time: add Ts=VALUE, or a line such as Ts = 0.1.");
        } else if (Stream.of(Part.E, Part.OPERATING_STATE, Part.OPERATING_INPUT).anyMatch(parts::containsKey)) {
            throw new Unreadable(
                    "The model has a delay, which the lab cannot combine with E or an operating point. Leave those out, and add them afterwards.");
        }
        Matrix a = Objects.requireNonNull(parts.get(Part.A)).matrix();
        double period = continuous && time != null ? time.matrix().get(0, 0) : 1;
        double[] samples = new double[b.matrix().columns()];
        // Several names may hold the same model, so each kind of delay counts once.
        Map<String, List<Variable>> kinds = delays.stream()
                .collect(Collectors.groupingBy(delay -> delay.field().toLowerCase(Locale.ROOT)));
        kinds.forEach((kind, all) -> {
            double[] delay = all.getFirst().matrix().toFlatArray();
            boolean perInput = delay.length == samples.length
                    && (kind.equals("inputdelay")
                            || (kind.equals("iodelay")
                                    && all.getFirst().matrix().rows() == 1));
            if (Choices.differ(all) || !(delay.length == 1 || perInput)) {
                throw new Unreadable(
                        "The model has several delays that are not one for each input. Use absorbDelay(c2d(sys, Ts)). "
                                + Unreadable.SAVE_MODEL);
            }
            Arrays.setAll(samples, j -> samples[j] + delay[j % delay.length] / period);
        });
        LinearModel model = new LinearModel(a, b.matrix(), Matrix.zeros(0, 0), Matrix.zeros(0, 0));
        LinearModel delayed = (continuous ? model.sampled(period) : model).withDelayStates(samples);
        int size = delayed.a().rows();
        // Without C the outputs were the states, and they stay those.
        parts.putIfAbsent(Part.C, new Pick(Part.C, Variable.of("", Matrix.identity(a.rows())), b.source(), false));
        parts.replaceAll((part, pick) -> switch (part) {
            case A -> pick.with(delayed.a());
            case B -> pick.with(delayed.b());
            default -> part.size == Part.Size.STATES ? pick.with(padded(part, pick.matrix(), size)) : pick;
        });
        return "The delay became " + Words.count(size - a.rows(), "state")
                + " after the model's own, which hold the past inputs. The plant is now discrete.";
    }

    private static Matrix padded(Part part, Matrix given, int size) {
        return Matrix.of(
                part.layout == Part.Layout.COLUMNS ? given.rows() : size,
                part.layout == Part.Layout.LIST ? 1 : size,
                (i, j) -> i < given.rows() && j < given.columns()
                        ? given.get(i, j)
                        : part.isBound() ? part.noLimit() : 0);
    }
}
