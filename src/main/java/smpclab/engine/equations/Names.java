package smpclab.engine.equations;

import static smpclab.engine.text.Words.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import smpclab.engine.validation.SizeLimits;

/** What the names in equations stand for. Each has a number: first the signals x, u and d, then the parameters and the terms. */
final class Names {
    static final Pattern NUMBERED = Pattern.compile("[xud][1-9]\\d{0,3}");
    static final Set<String> PI = Set.of("pi", "π");

    private static final Pattern NAME = Pattern.compile(Parser.NAME);

    private final Map<String, Integer> numbers = new LinkedHashMap<>();
    private final Map<String, String> paths = new LinkedHashMap<>();
    private final List<String> shown = new ArrayList<>();
    private final List<EquationFault> faults;

    /** @param faults gets those of the names */
    Names(List<EquationFault> faults) {
        this.faults = faults;
    }

    /** A name with spaces is written with underscores. One with other signs leaves a signal only its number. */
    void addSignals(String path, String letter, int count, List<String> names) {
        for (int i = 0; i < count; i++) {
            String numbered = letter + (i + 1);
            String own = i < names.size() ? names.get(i).replace(' ', '_') : numbered;
            boolean hasOwn = !own.equals(numbered) && NAME.matcher(own).matches();
            numbers.put(numbered, shown.size());
            if (hasOwn) {
                add(path + "[" + i + "].name", own);
            } else {
                shown.add(numbered);
            }
        }
    }

    /** The only state is also x, and the only input u, unless something else has that name. */
    void addLetter(String letter) {
        if (knows(letter + "1") && !knows(letter + "2")) {
            numbers.putIfAbsent(letter, number(letter + "1"));
        }
    }

    void add(String path, String name) {
        if (!NAME.matcher(name).matches() || name.length() > SizeLimits.NAME_LENGTH) {
            refuse(path, quote(name) + " is no name. Start with a letter, and go on with letters, digits and _.");
        } else if (NUMBERED.matcher(name).matches()) {
            refuse(
                    path,
                    "x1, u1 and d1, and so on, always name the states, the inputs and the disturbances in their order. Choose another name than "
                            + name + ".");
        } else if (paths.containsKey(name)) {
            refuse(path, name + " is also " + paths.get(name) + ". Give each its own name.");
        } else {
            paths.put(name, path);
            numbers.put(name, shown.size());
        }
        shown.add(name);
    }

    private void refuse(String path, String message) {
        faults.add(EquationFault.of(path, message));
    }

    int count() {
        return shown.size();
    }

    boolean knows(String name) {
        return numbers.containsKey(name);
    }

    /** −1 for a name that is not known. */
    int number(String name) {
        return numbers.getOrDefault(name, -1);
    }

    /** A signal's own name for x1, say. */
    String shown(String name) {
        return knows(name) ? shown.get(number(name)) : name;
    }

    /** Those that the user gave. */
    Set<String> given() {
        return paths.keySet();
    }
}
