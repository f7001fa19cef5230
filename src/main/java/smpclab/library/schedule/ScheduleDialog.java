package smpclab.library.schedule;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import smpclab.library.form.Inputs;
import smpclab.library.form.Syntax;
import smpclab.library.form.TextInput;
import smpclab.library.schedule.ScheduleTable.Change;
import smpclab.library.schedule.ScheduleTable.Series;
import smpclab.library.schedule.TimeSeries.FirstColumn;
import smpclab.ui.Uploads;
import smpclab.ui.chart.Chart;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** Reads a schedule from a paste or a file, plots it, and only then changes the form. */
final class ScheduleDialog extends Dialog {
    private final ScheduleTable table;
    private final List<Series> series;
    private final double sampleTime;
    private final RadioButtonGroup<FirstColumn> firstColumn =
            new RadioButtonGroup<>("The first column holds", List.of(FirstColumn.values()));
    private final Select<Series> firstSeries = new Select<>();
    private final Select<DatedTable.Column> datedColumn = new Select<>();
    private final RadioButtonGroup<Double> stepSeconds = new RadioButtonGroup<>("One step lasts");
    private final TextField factor = new TextField("Multiply the values by", "1", "");
    private final Div preview = Ui.div("contents");
    private final Button confirm;
    private @Nullable TimeSeries given;
    private @Nullable DatedTable dated;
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
        TextArea paste = Ui.styled(
                new TextArea("Paste a column of values, or columns with the step, the time or the date first"), "code");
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
        firstSeries.setLabel("The first value is for");
        firstSeries.setItemLabelGenerator(Series::title);
        firstSeries.setItems(series);
        series.stream().skip(column).findFirst().ifPresent(firstSeries::setValue);
        firstSeries.setVisible(series.size() > 1);
        firstSeries.addValueChangeListener(chosen -> show());
        datedColumn.setLabel("Take the values from");
        datedColumn.setItemLabelGenerator(DatedTable.Column::title);
        datedColumn.setVisible(false);
        datedColumn.addValueChangeListener(chosen -> show());
        stepSeconds.setItemLabelGenerator(ScheduleDialog::duration);
        stepSeconds.setVisible(false);
        stepSeconds.addValueChangeListener(chosen -> show());
        factor.setHelperText(
                table.holdsPrices()
                        ? "A price is for one step. From €/MWh, for kW and quarter hours: 0.25/1000."
                        : null);
        factor.setValueChangeMode(ValueChangeMode.LAZY);
        factor.addValueChangeListener(typed -> show());

        setHeaderTitle(Fields.get(table.path()).label());
        setWidth("640px");
        setCloseOnOutsideClick(false);
        add(Ui.styled(
                Ui.stack(
                        paste,
                        Uploads.single("Upload a CSV or Excel file…", this::read),
                        firstColumn,
                        stepSeconds,
                        Ui.styled(Inputs.fields(datedColumn, firstSeries, factor), "wide"),
                        preview),
                "import asks-before-unload"));
        getFooter().add(Ui.button("Cancel", this::close), confirm);
        paste.setValue(text);
    }

    private void read(byte[] file) {
        given = null;
        dated = null;
        try {
            DatedTable.read(file)
                    .ifPresentOrElse(
                            this::take, () -> take(TimeSeries.read(file).upright(series.size())));
            show();
        } catch (InvalidInputException unreadable) {
            refuse(Tone.BAD, unreadable.getMessage());
        }
        firstColumn.setVisible(dated == null);
        stepSeconds.setVisible(dated != null);
        datedColumn.setVisible(dated != null);
    }

    private void take(TimeSeries numbers) {
        numbers.evidentFirstColumn().ifPresent(firstColumn::setValue);
        given = numbers;
    }

    /** The plant does not say in which unit its sample time is. Without one, a step may be a row. */
    private void take(DatedTable rows) {
        List<Double> lengths = sampleTime > 0
                ? Stream.of(1, 60, 3600, 86_400).map(unit -> unit * sampleTime).toList()
                : List.of((double) rows.spacing());
        stepSeconds.setItems(lengths);
        stepSeconds.setHelperText(
                sampleTime > 0
                        ? "That depends on the unit of the sample time, " + Numbers.plain(sampleTime) + "."
                        : "As the rows are spaced. For another step, give the plant a sample time.");
        stepSeconds.setValue(lengths.size() == 1 ? lengths.getFirst() : null);
        datedColumn.setItems(rows.columns());
        datedColumn.setValue(rows.columns().size() == 1 ? rows.columns().getFirst() : null);
        dated = rows;
    }

    private static String duration(double seconds) {
        return seconds < 60
                ? Numbers.plain(seconds) + " s"
                : seconds < 3600 ? Numbers.plain(seconds / 60) + " min" : Numbers.plain(seconds / 3600) + " h";
    }

    private void show() {
        int first = Math.max(0, series.indexOf(firstSeries.getValue()));
        try {
            if (dated != null && (stepSeconds.isEmpty() || datedColumn.isEmpty())) {
                refuse(
                        Tone.NEUTRAL,
                        stepSeconds.isEmpty() ? "Choose how long a step lasts." : "Choose the column of values.");
            } else if (dated != null) {
                show(
                        dated.series(datedColumn.getValue()).changes(FirstColumn.TIME, 1, stepSeconds.getValue()),
                        first,
                        dated.remarks());
            } else if (given != null && firstColumn.isEmpty()) {
                refuse(Tone.NEUTRAL, "Choose what the first column holds.");
            } else if (given != null) {
                show(given.changes(firstColumn.getValue(), series.size() - first, sampleTime), first, "");
            }
        } catch (InvalidInputException unfit) {
            refuse(Tone.BAD, unfit.getMessage());
        }
    }

    private void show(List<Change> changes, int first, String remarks) {
        JsonNode times = Syntax.NUMBER.parse(factor.getValue());
        if (!times.isNumber()) {
            throw new InvalidInputException(
                    "", "The factor" + Syntax.NUMBER.syntaxError(times).orElse(""));
        }
        entries = table.with(TimeSeries.scaled(changes, times.doubleValue()), first);
        long passed =
                changes.size() - changes.stream().map(Change::step).distinct().count();
        preview.removeAll();
        preview.add(
                new Chart("The schedule that was read", SchedulePlot.of(table, entries)).height(170),
                Ui.hint(
                        Words.count(changes.size(), "row") + " read, up to step "
                                + Numbers.count(changes.getLast().step()) + ". " + remarks
                                + (passed > 0
                                        ? " Left out, since they lie between two samples: " + Words.count(passed, "row")
                                                + "."
                                        : "")
                                + " Each value holds until the next, and the last for ever. They replace what the table has for these signals."));
        confirm.setEnabled(true);
    }

    private void refuse(Tone tone, @Nullable String reason) {
        preview.removeAll();
        preview.add(new Notice(tone, "", String.valueOf(reason)));
        confirm.setEnabled(false);
    }
}
