package smpclab.access;

import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import smpclab.Http;

/**
 * One route or page, and what each caller gets there. Whoever is not named is shut out: the stranger is asked to sign
 * in, and the others get 404.
 */
public final class Row {
    /** A page's status where it leads on to another page. */
    public static final int LEADS_ON = 303;

    private static final String PAGE = "PAGE";

    private final String method;
    private final String template;
    private final Supplier<?>[] values;
    private final Map<Caller, Integer> statuses = new EnumMap<>(Caller.class);
    private final Map<String, Set<Caller>> texts = new LinkedHashMap<>();
    private Supplier<String> body = () -> "";
    private boolean byPassword;
    private String note = "";

    private Row(String method, String template, Supplier<?>... values) {
        this.method = method;
        this.template = template;
        this.values = values;
    }

    /**
     * A route as its controller maps it, such as {@code "GET /api/v1/jobs/{id}"}, with a query if need be.
     *
     * @param values fill the braces in turn. They are asked again for each caller, so a route that uses its object up
     *     can have a new one each time.
     */
    public static Row route(String methodAndPath, Supplier<?>... values) {
        String[] parts = methodAndPath.split(" ", 2);
        return new Row(parts[0], parts[1], values);
    }

    /** A page, such as {@code "results/{id}"}. Every download that it offers is tried too. */
    public static Row page(String template, Supplier<?>... values) {
        return new Row(PAGE, template, values);
    }

    /** Tells this row from another of the same route. */
    public Row when(String circumstance) {
        note = ", when " + circumstance;
        return this;
    }

    public Row body(Supplier<String> json) {
        body = json;
        return this;
    }

    public Row byPassword() {
        byPassword = true;
        return this;
    }

    /** A later call overrides an earlier one. */
    public Row answers(int status, Caller... callers) {
        Stream.of(callers).forEach(caller -> statuses.put(caller, status));
        return this;
    }

    public Row opensFor(Caller... callers) {
        return answers(200, callers);
    }

    /** The text, such as a name in a list or the label of a button, reaches these callers and no others. */
    public Row shows(String text, Caller... callers) {
        texts.put(text, Set.of(callers));
        return this;
    }

    boolean isPage() {
        return method.equals(PAGE);
    }

    boolean isApi() {
        return template.matches("/(api|actuator|v3)\\b.*");
    }

    String mapping() {
        return method + " " + template.replaceFirst("\\?.*", "");
    }

    String path() {
        Iterator<Supplier<?>> next = List.of(values).iterator();
        return Pattern.compile("\\{[^}]*}")
                .matcher(template)
                .replaceAll(brace ->
                        Matcher.quoteReplacement(String.valueOf(next.next().get())));
    }

    Http.Reply send(Caller caller) {
        Http client = byPassword ? caller.withPassword() : isApi() ? caller.withToken() : caller.withSession();
        return client.send(method, path(), body.get());
    }

    int status(Caller caller) {
        int signIn = isApi() ? 401 : 302;
        return statuses.getOrDefault(caller, caller == Caller.STRANGER ? signIn : 404);
    }

    Map<String, Set<Caller>> texts() {
        return texts;
    }

    @Override
    public String toString() {
        return method + " " + template + note;
    }
}
