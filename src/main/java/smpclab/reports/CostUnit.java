package smpclab.reports;

import java.util.Objects;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Result;

/** What an experiment's cost is counted in, such as €. The symbol is empty where it has no unit. */
public record CostUnit(String symbol) {
    public static final CostUnit NONE = new CostUnit("");

    public static CostUnit of(Experiment experiment) {
        return new CostUnit(Objects.requireNonNullElse(experiment.design().costUnit(), ""));
    }

    public static CostUnit of(Result result) {
        return of(result.experiment());
    }

    /** Such as "Mean cost (€)". */
    public String title(String name) {
        return symbol.isEmpty() ? name : name + " (" + symbol + ")";
    }

    /** Such as "−1.25 €". */
    public String after(String number) {
        return symbol.isEmpty() ? number : number + " " + symbol;
    }
}
