package smpclab.results;

import java.util.function.Supplier;
import smpclab.formats.ExperimentFile;
import smpclab.formats.ResultFile;
import smpclab.formats.export.MatFile;
import smpclab.results.parts.Figure;
import smpclab.ui.DownloadLink;
import smpclab.ui.Menu;

/** The menu that exports a whole result. */
final class ResultExports {
    private ResultExports() {}

    static Menu menu(Shown shown, StoredResult stored) {
        String stem = DownloadLink.stem(shown.title());
        Supplier<ResultFile> file = () -> {
            stored.requireAccess();
            return shown.file();
        };
        Menu menu = new Menu("Export")
                .item(Figure.text(
                        "Result as JSON",
                        stem + ".json",
                        "application/json",
                        () -> file.get().write()))
                .item(new DownloadLink(
                        "Result for MATLAB (.mat)",
                        stem + ".mat",
                        "application/x-matlab-data",
                        out -> MatFile.write(file.get(), out)))
                .item(Figure.text(
                        "Experiment as JSON",
                        shown.stem("experiment") + ".json",
                        "application/json",
                        () -> ExperimentFile.write(file.get().result().experiment())));
        return shown.hasRuns() ? menu.item(new RunCostsExport(shown, stored).menuItem()) : menu;
    }
}
