package smpclab.results;

import smpclab.engine.model.Experiment;
import smpclab.engine.model.Plant;
import smpclab.engine.result.Result;
import smpclab.formats.ResultFile;
import smpclab.formats.export.Table;
import smpclab.results.parts.Figure;
import smpclab.results.parts.TableView;
import smpclab.results.plots.Pens;
import smpclab.ui.Card;
import smpclab.ui.DownloadLink;
import smpclab.ui.chart.Swatch;

/** A result as one reader has it on the screen. */
record Shown(String title, ResultFile file, Viewer viewer, Address address) {
    Result result() {
        return file.result();
    }

    Experiment experiment() {
        return result().experiment();
    }

    Plant plant() {
        return experiment().plant();
    }

    Swatch swatch(String controller) {
        return Pens.of(experiment()).swatch(controller);
    }

    TableView view(Table table) {
        return new TableView(table, experiment());
    }

    /** A table with its title, its note and its exports. */
    Card card(Table table) {
        Card card = new Card(table.title()).hint(table.note());
        return Figure.table(card, table, stem(table.id())).with(view(table));
    }

    boolean hasRuns() {
        return !result().trajectories().isEmpty();
    }

    /** The name of an exported file, without its extension. */
    String stem(String part) {
        return DownloadLink.stem(title) + "-" + DownloadLink.stem(part);
    }
}
