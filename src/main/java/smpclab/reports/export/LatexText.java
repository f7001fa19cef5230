package smpclab.reports.export;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Any text as LaTeX that prints it, with nothing beyond what pdflatex has without packages. */
public final class LatexText {
    private static final Map<String, String> SYMBOLS = symbols();
    private static final Map<String, String> ACCENTS = accents();
    /** The default encoding of LaTeX has no ogonek and no Đ. */
    private static final String IN_T1 = "{\\fontencoding{T1}\\selectfont\\%s}";

    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    private static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋";
    private static final String SCRIPTED = "0123456789+-";

    private LatexText() {}

    public static String escape(String text) {
        List<String> letters = new ArrayList<>();
        for (int c :
                Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().toArray()) {
            String character = Character.toString(c);
            String parts =
                    SYMBOLS.containsKey(character) ? character : Normalizer.normalize(character, Normalizer.Form.NFD);
            parts.codePoints().forEach(part -> {
                String accent = ACCENTS.get(Character.toString(part));
                if (accent != null && !letters.isEmpty()) {
                    letters.add(accent.replace("%s", letters.removeLast()));
                } else {
                    letters.add(letter(part));
                }
            });
        }
        return String.join("", letters)
                .replaceAll("-(?=-)", "-{}")
                .replace("\u2013", "--")
                .replace("\u2014", "---");
    }

    /** A number as the lab writes it, with a power of ten in place of "e". */
    public static String number(String number) {
        return escape(number)
                .replace(" \\%", "\\,\\%")
                .replaceAll("(\\d)e\\$-\\$(\\d+)", "$1\\$\\\\times 10^{-$2}\\$")
                .replaceAll("(\\d)e(\\d+)", "$1\\$\\\\times 10^{$2}\\$");
    }

    private static String letter(int c) {
        String symbol = SYMBOLS.get(Character.toString(c));
        if (symbol != null) {
            return symbol;
        } else if (SUPERSCRIPTS.indexOf(c) >= 0) {
            return "$^{" + SCRIPTED.charAt(SUPERSCRIPTS.indexOf(c)) + "}$";
        } else if (SUBSCRIPTS.indexOf(c) >= 0) {
            return "$_{" + SCRIPTED.charAt(SUBSCRIPTS.indexOf(c)) + "}$";
        } else if (Character.isISOControl(c) || Character.isSpaceChar(c)) {
            return " ";
        }
        return c < 128 || c == '\u2013' || c == '\u2014'
                ? Character.toString(c)
                : String.format(Locale.ROOT, "{[U+%04X]}", c);
    }

    private static Map<String, String> symbols() {
        Map<String, String> symbols = new HashMap<>();
        for (char special : "#$%&_{}".toCharArray()) {
            symbols.put(String.valueOf(special), "\\" + special);
        }
        add(symbols, "\\%s{}", """
                \\ textbackslash ^ textasciicircum ~ textasciitilde < textless > textgreater | textbar ` textasciigrave
                ß ss æ ae Æ AE œ oe Œ OE ø o Ø O ł l Ł L ı i § S … dots ° textdegree µ textmu € texteuro £ pounds
                ‘ textquoteleft ’ textquoteright “ textquotedblleft ” textquotedblright ‰ textperthousand""");
        add(symbols, IN_T1, "Đ DJ đ dj Ð DH ð dh Þ TH þ th Ŋ NG ŋ ng");
        add(symbols, "$\\%s$", """
                α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta ι iota κ kappa
                λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi
                ω omega Γ Gamma Δ Delta ∆ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega
                ± pm × times · cdot ⋅ cdot ÷ div ≤ le ≥ ge ≠ ne ≈ approx ∞ infty ⪯ preceq ⪰ succeq √ surd ℓ ell
                ↑ uparrow ↓ downarrow ✕ times → rightarrow ← leftarrow ∈ in ⊆ subseteq ∂ partial ‖ Vert""");
        add(symbols, "%s", "− $-$ ᵀ $^\\top$ ′ $'$ \" \\texttt{\"}");
        return Map.copyOf(symbols);
    }

    /** By combining mark, with %s for the letter. */
    private static Map<String, String> accents() {
        Map<String, String> accents = new HashMap<>();
        add(accents, "\\%s", """
                \u0300 `{%s} \u0301 '{%s} \u0302 ^{%s} \u0303 ~{%s} \u0304 ={%s} \u0306 u{%s} \u0307 .{%s} \u0308 "{%s}
                \u030A r{%s} \u030B H{%s} \u030C v{%s} \u0323 d{%s} \u0326 textcommabelow{%s} \u0327 c{%s}""");
        add(accents, IN_T1, "\u0328 k{%s}");
        return Map.copyOf(accents);
    }

    /** Takes characters and their names in turn. */
    private static void add(Map<String, String> symbols, String pattern, String pairs) {
        String[] words = pairs.split("\\s+", -1);
        for (int i = 0; i < words.length; i += 2) {
            symbols.put(words[i], pattern.replace("%s", words[i + 1]));
        }
    }
}
