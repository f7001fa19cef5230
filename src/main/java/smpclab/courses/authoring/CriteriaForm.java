package smpclab.courses.authoring;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import smpclab.courses.widgets.FieldErrors;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.grading.Metric;
import smpclab.grading.RequiredSetting;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The criteria of an assignment, with their points. */
final class CriteriaForm {
    private static final String ABSOLUTE = "atMost";
    private static final String RELATIVE = "atMostTimesSolution";

    private static final String ZERO_AT = "zeroAt";

    private CriteriaForm() {}

    static Card of(AssignmentDraft draft, FieldErrors errors) {
        ItemRows rows = new ItemRows(
                draft, errors, "criteria", "criterion", row -> fields(row, ExperimentFile.tree(draft.start())));
        return new Card("Criteria")
                .hint(
                        "A value within its limit earns all the points. With “No points from”, they fall linearly up to that value. An infeasible or diverging controller earns nothing.")
                .with(
                        rows,
                        rows.adder(() -> Json.object()
                                .put("title", "")
                                .put("metric", Metric.FAILED_CHECKS.keyword())
                                .put(ABSOLUTE, 0)
                                .put("points", 1)));
    }

    private static List<Component> fields(ItemRows.ItemRow row, ObjectNode start) {
        ObjectNode item = row.item();
        Metric chosen = Metric.withKeyword(item.path("metric").stringValue("")).orElseThrow();
        boolean relative = item.has(RELATIVE);

        Select<Metric> metric = Ui.styled(new Select<>(), "long");
        metric.setLabel("Measures");
        metric.setItems(Metric.values());
        metric.setItemLabelGenerator(Metric::title);
        metric.setValue(chosen);
        metric.addValueChangeListener(change -> {
            item.put("metric", change.getValue().keyword());
            if (change.getValue() == Metric.SETTING) {
                item.remove(List.of(ABSOLUTE, RELATIVE, ZERO_AT)).put("path", "controllers[0].scheme");
            } else if (chosen == Metric.SETTING) {
                item.remove(List.of("path", "oneOf")).put(ABSOLUTE, 0);
            }
            row.redraw();
        });

        if (chosen == Metric.SETTING) {
            return List.of(
                    row.text("title", "Title"),
                    metric,
                    settingPath(row, start),
                    settingValues(row),
                    row.number("points", "Points", 0));
        }
        boolean inPerCent = chosen.isShare() && !relative;
        BiFunction<String, String, TextField> level = (name, label) ->
                relative || inPerCent ? row.number(name, label, inPerCent ? 2 : 0) : row.amount(name, label);
        TextField limit = level.apply(relative ? RELATIVE : ABSOLUTE, "At most");
        Select<Boolean> unit = new Select<>();
        unit.setLabel("Unit");
        unit.setItems(false, true);
        String plain =
                chosen == Metric.MEAN_COST ? start.at("/design/costUnit").stringValue("As measured") : "As measured";
        unit.setItemLabelGenerator(times -> times
                ? "× the solution’s"
                : chosen == Metric.AVERAGE_RISK ? "% of the steps" : chosen.isShare() ? "% of the runs" : plain);
        unit.setValue(relative);
        unit.addValueChangeListener(change -> {
            item.remove(List.of(ABSOLUTE, RELATIVE, ZERO_AT));
            item.put(change.getValue() ? RELATIVE : ABSOLUTE, change.getValue() ? 1.05 : 0);
            row.redraw();
        });
        TextField zeroAt = level.apply(ZERO_AT, "No points from");
        zeroAt.setPlaceholder("optional");
        return List.of(row.text("title", "Title"), metric, limit, zeroAt, unit, row.number("points", "Points", 0));
    }

    private static Component settingPath(ItemRows.ItemRow row, ObjectNode start) {
        Select<FieldPath> path = row.at("path", new Select<>());
        path.setLabel("Setting");
        path.setItems(Fields.in(start).stream()
                .map(Fields.Placed::path)
                .filter(RequiredSetting::canBeAt)
                .toList());
        path.setItemLabelGenerator(field -> Fields.find(field).orElseThrow().title());
        path.setValue(FieldPath.parse(row.item().path("path").stringValue()));
        path.addValueChangeListener(change -> {
            row.item().put("path", change.getValue().toString()).remove("oneOf");
            row.redraw();
        });
        return path;
    }

    private static Component settingValues(ItemRows.ItemRow row) {
        List<String> choices =
                RequiredSetting.choices(Fields.get(row.item().path("path").stringValue()));
        List<String> chosen =
                row.item().path("oneOf").valueStream().map(JsonNode::asString).toList();
        if (choices.isEmpty()) {
            TextField numbers = row.at("oneOf", new TextField("Must be one of", String.join("; ", chosen), "5; 10"));
            numbers.addValueChangeListener(change -> row.set(
                    "oneOf",
                    numbers,
                    Json.array()
                            .addAll(Arrays.stream(change.getValue().split(";|,?\\s+"))
                                    .filter(part -> !part.isBlank())
                                    .map(part -> ItemRows.parsed(part, 0))
                                    .toList())));
            return numbers;
        }
        CheckboxGroup<String> boxes = row.at("oneOf", new CheckboxGroup<>("Must be one of", choices));
        boxes.setItemLabelGenerator(RequiredSetting::shown);
        boxes.select(chosen);
        boxes.addValueChangeListener(change -> row.set(
                "oneOf",
                boxes,
                Json.array()
                        .addAll(choices.stream()
                                .filter(boxes::isSelected)
                                .map(StringNode::valueOf)
                                .toList())));
        boxes.addThemeNames("horizontal");
        return Ui.styled(boxes, "choices");
    }
}
