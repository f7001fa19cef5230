package smpclab.imports;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.text.Words;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Variable;

/** Asks about limits that can be meant in more than one way, and applies the answers to the parts. */
record LimitQuestions(Map<Part, Pick> parts, Map<String, Integer> answers, List<ImportQuestion> asked) {
    /** One number for several states or outputs may be meant for all, or for one of them. */
    void oneNumber(List<Part> given, List<String> signals) {
        if (given.isEmpty()) {
            return;
        }
        Part first = given.getFirst();
        String noun = first.size.noun;
        List<String> choices = new ArrayList<>(List.of("Every " + noun));
        signals.forEach(signal -> choices.add("Only " + signal));
        choices.add("None: leave it out");
        String names =
                Words.series(given.stream().map(part -> pick(part).name()).toList(), "and");
        String fact = names + (given.size() == 1 ? " is one number" : " are one number each");
        int choice = ask(
                first.path + ".signals",
                fact + ". Which " + noun + " has this limit?",
                choices,
                fact + ", which was taken for all " + signals.size() + " " + noun + "s. If that is wrong, add "
                        + first.symbol + "='[…]' with one value each, and Inf for none.");
        for (Part part : given) {
            Pick pick = pick(part);
            Matrix.Entry limit =
                    (i, j) -> choice == 0 || choice == i + 1 ? pick.matrix().get(i, 0) : part.noLimit();
            parts.put(part, pick.with(Matrix.of(signals.size(), 1, limit)));
        }
        if (choice > signals.size()) {
            given.forEach(parts::remove);
        }
    }

    /** A lone umax often stands for |u| ≤ umax. */
    void oneSide(Part lower, Part upper) {
        if (parts.containsKey(lower) == parts.containsKey(upper)) {
            return;
        }
        Pick given = pick(parts.containsKey(lower) ? lower : upper);
        Part missing = given.part() == lower ? upper : lower;
        String mirrored = "−" + given.name();
        String fact = "There is " + given.name() + ", but no " + missing.symbol;
        List<String> choices = List.of("One side only", "Both sides: " + missing.symbol + " = " + mirrored);
        String assumed = fact + ", so the limits have one side. If they have two, add " + missing.symbol + "=VALUE.";
        if (ask(missing.path, fact + ". Is the limit one-sided?", choices, assumed) == 1) {
            Variable limit = Variable.of(mirrored, given.matrix().times(-1));
            parts.put(missing, new Pick(missing, limit, given.source(), false));
        }
    }

    private int ask(String key, String text, List<String> choices, String assumption) {
        asked.add(new ImportQuestion(key, text, "", choices, answers.get(key), assumption));
        return asked.getLast().choice();
    }

    private Pick pick(Part part) {
        return Objects.requireNonNull(parts.get(part));
    }
}
