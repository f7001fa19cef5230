package smpclab.results.state;

import com.vaadin.flow.router.QueryParameters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import smpclab.engine.text.Words;
import smpclab.ui.widgets.Ui;

/** The state of a result's page, which its address holds: the tab, and the choices made on it. */
public final class Address {
    private final String base;
    private final Tab tab;
    private final Map<String, String> given = new HashMap<>();

    public Address(String base, Tab tab, QueryParameters query) {
        this.base = base;
        this.tab = tab;
        query.getParameters().forEach((key, values) -> given.put(key, values.isEmpty() ? "" : values.getFirst()));
    }

    public Tab tab() {
        return tab;
    }

    public String href(Tab other) {
        return other.href(base);
    }

    /** What follows the base, such as "/replay?run=3". */
    public String place() {
        return tab.href("")
                + (given.isEmpty() ? "" : "?" + QueryParameters.simple(given).getQueryString());
    }

    /** A whole number below {@code count}. Anything else in the address counts as nothing. */
    public int index(String key, int count, int otherwise) {
        String text = given.getOrDefault(key, "");
        return text.matches("[0-9]{1,9}") && Integer.parseInt(text) < count ? Integer.parseInt(text) : otherwise;
    }

    /** The whole numbers below {@code count} in a list such as "0-2". */
    public List<Integer> indexes(String key, int count) {
        List<String> listed = List.of(given.getOrDefault(key, "").split("-", -1));
        return IntStream.range(0, count)
                .filter(index -> listed.contains(String.valueOf(index)))
                .boxed()
                .toList();
    }

    /** The option that the address names, or else the first. */
    public <E extends Enum<E>> E choice(String key, List<E> options) {
        return choice(key, options, Words::keyword);
    }

    public <T> T choice(String key, List<T> options, Function<T, String> name) {
        return options.stream()
                .filter(option -> name.apply(option).equals(given.get(key)))
                .findFirst()
                .orElse(options.getFirst());
    }

    /** Notes a choice in the browser's address, without leaving the page or adding to its history. */
    public void set(String key, Object value) {
        given.put(key, value instanceof Enum<?> constant ? Words.keyword(constant) : value.toString());
        given.values().removeIf(String::isEmpty);
        Ui.showQuery(base + place());
    }
}
