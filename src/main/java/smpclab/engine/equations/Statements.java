package smpclab.engine.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Cuts pasted MATLAB or Python into its statements, and a list into its items. */
final class Statements {
    private static final Pattern PYTHON =
            Pattern.compile("\\*\\*|\\b(?:np|numpy|math)\\.|\\w\\[\\d|(?m:^[ \\t]*+(?:def|import|return) )");

    /** In Python, % is an operator, and the end of a line within brackets means nothing. */
    private final boolean python;

    private final String code;

    Statements(String text) {
        String withoutHashes = (text + "\n").replaceAll("\\R", "\n").replaceAll("(?s:\"\"\".*?\"\"\")|#.*", "");
        String withoutPercents = withoutHashes.replaceAll("%.*", "");
        python = PYTHON.matcher(withoutPercents).find();
        code = (python ? withoutHashes : withoutPercents).replaceAll("(?:\\.\\.\\..*|\\\\ *)\n", " ");
    }

    List<String> all() {
        return split(code, ";\n");
    }

    List<String> items(String list) {
        return split(list, python ? "," : ",;\n");
    }

    /** At the separators that are outside all brackets. A line's end also ends a round bracket that MATLAB left open. */
    private List<String> split(String text, String separators) {
        List<String> parts = new ArrayList<>();
        int round = 0;
        int square = 0;
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : '\n';
            round = c == '\n' && !python ? 0 : round + (c == '(' ? 1 : c == ')' && round > 0 ? -1 : 0);
            square += c == '[' ? 1 : c == ']' && square > 0 ? -1 : 0;
            if (i == text.length() || (round + square == 0 && separators.indexOf(c) >= 0)) {
                parts.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        return parts.stream().filter(part -> !part.isEmpty()).toList();
    }
}
