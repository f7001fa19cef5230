package smpclab.reports.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.model.Experiment;
import smpclab.reports.CostUnit;

/** The cost of every run as CSV, written chunk by chunk: a line for each run, and a column for each controller. */
public final class RunCostsCsv {
    private final Appendable out;
    private long run;

    /** Writes the headings. */
    public RunCostsCsv(Experiment experiment, Appendable out) throws IOException {
        this.out = out;
        List<String> headings = new ArrayList<>(List.of("Run"));
        experiment
                .controllers()
                .forEach(controller -> headings.add(CostUnit.of(experiment).title(controller.name())));
        StringBuilder line = new StringBuilder();
        Csv.line(line, headings);
        out.append(Csv.marked(line.toString()));
    }

    /** Writes the next runs, one a row. A cost that is NaN, as an infeasible controller's is, leaves its cell empty. */
    public void add(Matrix costs) {
        for (int i = 0; i < costs.rows(); i++) {
            List<@Nullable Number> line = new ArrayList<>();
            line.add(run++);
            for (double cost : costs.row(i).toArray()) {
                line.add(Double.isNaN(cost) ? null : cost);
            }
            Csv.line(out, line);
        }
    }
}
