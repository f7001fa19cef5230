package smpclab.imports;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.LinearModel;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.TransferFunction;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.UsualNames;
import smpclab.imports.contents.Variable;

/** Gives a transfer function, which a source holds as num and den, the matrices of a state-space model. */
final class Realisations {
    private static final int MAX_FUNCTIONS = 30;

    private Realisations() {}

    static void addTo(Contents contents) {
        Map<String, Variable> named = new LinkedHashMap<>();
        contents.variables().forEach(variable -> named.put(variable.name(), variable));
        // Plain variables num and den are mostly what a model is made from, and then they are not a second one.
        boolean hasOther = named.values().stream()
                .anyMatch(v -> (UsualNames.means(v.name(), Part.A) && !v.isNumber())
                        || v.field().equals("InputDelay"));
        int count = 0;
        for (Variable den : named.values()) {
            Variable num = den.field().equals("den") ? named.get(den.scope() + "num") : null;
            boolean object = named.containsKey(den.scope() + "InputDelay");
            if (num != null
                    && !named.containsKey(den.scope() + "A")
                    && (object || !hasOther)
                    && count++ < MAX_FUNCTIONS) {
                Variable time = object ? named.get(den.scope() + "Ts") : null;
                double seconds = time != null && time.isNumber() ? time.matrix().get(0, 0) : Double.NaN;
                add(den.scope(), num, den, seconds, contents);
            }
        }
    }

    /** {@code time} is 0 for a continuous function, and NaN where the source does not say. */
    private static void add(String scope, Variable numerator, Variable denominator, double time, Contents contents) {
        try {
            TransferFunction function = TransferFunction.of(numerator.matrix(), denominator.matrix())
                    .reduced();
            if (function.hasStates()) {
                LinearModel model = function.cascadeForm(time == 0 || Double.isNaN(time));
                new TreeMap<>(Map.of("A", model.a(), "B", model.b(), "C", model.c(), "D", model.d()))
                        .forEach((name, matrix) -> contents.add(Variable.of(scope + name, matrix)));
                if (scope.isEmpty()) {
                    contents.warn(
                            "num and den were taken as a transfer function, in descending powers of s or z. Its states are the lab's own.");
                } else if (!Double.isNaN(time)) {
                    contents.add(new Contents.TimeDomain(model.a(), time == 0, time));
                }
            }
        } catch (Unreadable error) {
            contents.add(Variable.unreadable(scope + "A", error));
        }
    }
}
