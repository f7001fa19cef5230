package smpclab.reports;

import java.util.List;
import java.util.stream.Stream;
import smpclab.engine.model.SweepAxis;
import smpclab.engine.result.Result;

/** Every table of a result that has rows. */
public final class AllTables {
    private AllTables() {}

    public static List<Table> of(Result result) {
        List<String> axes =
                result.experiment().sweep().stream().map(SweepAxis::path).toList();
        return Stream.concat(
                        ProbabilityTable.subjects(result).stream().map(subject -> ProbabilityTable.of(result, subject)),
                        Stream.of(
                                ResultTables.summary(result),
                                ResultTables.risks(result),
                                ResultTables.comparisons(result),
                                ResultTables.costParts(result),
                                ResultTables.costs(result),
                                ResultTables.violations(result),
                                ResultTables.events(result),
                                DesignTables.controllers(result),
                                AuditTables.summary(result),
                                AuditTables.calibration(result),
                                ResultTables.frontiers(result),
                                AuditTables.byLimit(result),
                                ResultTables.sweep(result, axes),
                                ResultTables.sweepAtEqualRisk(result, axes),
                                DesignTables.plans(result),
                                DesignTables.design(result),
                                DesignTables.checks(result),
                                DesignTables.published(result)))
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }
}
