package smpclab.library.schedule;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import smpclab.library.form.TextInput;
import smpclab.library.schedule.ScheduleTable.Change;
import smpclab.library.schedule.ScheduleTable.Series;
import smpclab.library.schedule.TimeSeries.FirstColumn;
import smpclab.ui.Uploads;
import smpclab.ui.chart.Chart;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.node.ArrayNode;

/** Reads a schedule from a paste or a file, plots it, and only then changes the form. */
final class ScheduleDialog extends Dialog {
    private final ScheduleTable table;
    private final List<Series> series;
    private final double sampleTime;
    private final RadioButtonGroup<FirstColumn> firstColumn =
            new RadioButtonGroup<>("The first column holds", List.of(FirstColumn.values()));
    private final Select<Series> firstSeries = new Select<>();
    private final Div preview = Ui.div("contents");
    private final Button confirm;
    private @Nullable TimeSeries given;
    private ArrayNode entries = Json.array();

    ScheduleDialog(ScheduleTable table, int column, String text, Consumer<ArrayNode> use) {
        this.table = table;
        series = table.series();
        sampleTime = Trees.get(table.tree(), "plant.sampleTime").doubleValue(Double.NaN);
        confirm = Ui.mainButton("Use these values", () -> {
            use.accept(entries);
            close();
        });
        confirm.setEnabled(false);
        TextArea paste =
                Ui.styled(new TextArea("Paste a column of values, or columns with the step or the time first"), "code");
        paste.setMinRows(4);
        paste.setMaxRows(7);
        paste.setAutofocus(true);
        paste.setValueChangeMode(ValueChangeMode.LAZY);
        paste.setValueChangeTimeout(TextInput.TYPING_PAUSE_MILLIS);
        paste.addValueChangeListener(typed -> read(typed.getValue().getBytes(StandardCharsets.UTF_8)));
        firstColumn.setItemLabelGenerator(kind -> switch (kind) {
            case VALUE -> "Values, a row for each step";
            case STEP -> "Steps";
            case TIME ->
                "Times, in the unit of the sample time"
                        + (sampleTime > 0 ? " (" + Numbers.plain(sampleTime) + ")" : "");
            case MINUTES -> "Minutes, where that unit is seconds";
            case HOURS -> "Hours, where that unit is seconds";
        });
        firstColumn.addValueChangeListener(chosen -> show());
        firstSeries.setLabel("The first column of values is for");
        firstSeries.setItemLabelGenerator(Series::title);
        firstSeries.setItems(series);
        series.stream().skip(column).findFirst().ifPresent(firstSeries::setValue);
        firstSeries.setVisible(series.size() > 1);
        firstSeries.addValueChangeListener(chosen -> show());
        setHeaderTitle(Fields.get(table.path()).label());
        setWidth("640px");
        setCloseOnOutsideClick(false);
        add(Ui.styled(
                Ui.stack(
                        paste,
                        Uploads.single("Upload a CSV or Excel file…", this::read),
                        firstColumn,
                        firstSeries,
                        preview),
                "import asks-before-unload"));
        getFooter().add(Ui.button("Cancel", this::close), confirm);
        paste.setValue(text);
    }

    private void read(byte[] file) {
        try {
            given = TimeSeries.read(file).upright(series.size());
            given.evidentFirstColumn().ifPresent(firstColumn::setValue);
            show();
        } catch (InvalidInputException unreadable) {
            given = null;
            refuse(Tone.BAD, unreadable.getMessage());
        }
    }

    private void show() {
        if (given == null) {
            return;
        }
        if (firstColumn.isEmpty()) {
            refuse(Tone.NEUTRAL, "Choose what the first column holds.");
            return;
        }
        try {
            int first = Math.max(0, series.indexOf(firstSeries.getValue()));
            List<Change> changes = given.changes(firstColumn.getValue(), series.size() - first, sampleTime);
            entries = table.with(changes, first);
            preview.removeAll();
            preview.add(
                    new Chart("The schedule that was read", SchedulePlot.of(table, entries)).height(170),
                    Ui.hint(
                            Words.count(changes.size(), "row") + " read, up to step "
                                    + Numbers.count(changes.getLast().step())
                                    + ". Each value holds until the next, and the last for ever. They replace what the table has for these signals."));
            confirm.setEnabled(true);
        } catch (InvalidInputException unfit) {
            refuse(Tone.BAD, unfit.getMessage());
        }
    }

    private void refuse(Tone tone, @Nullable String reason) {
        preview.removeAll();
        preview.add(new Notice(tone, "", String.valueOf(reason)));
        confirm.setEnabled(false);
    }
}
