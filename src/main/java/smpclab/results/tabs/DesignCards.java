package smpclab.results.tabs;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Hr;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Noise;
import smpclab.engine.model.Side;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.result.Check;
import smpclab.engine.result.DesignSummary;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.formats.Software;
import smpclab.reports.DesignTables;
import smpclab.reports.Outcomes;
import smpclab.reports.RiskWords;
import smpclab.results.state.OpenResult;
import smpclab.results.state.Tab;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Facts;
import smpclab.ui.widgets.Glossary;
import smpclab.ui.widgets.Term;
import smpclab.ui.widgets.Ui;

/** The basis of a result: the design, its checks, the seed and the software. */
final class DesignCards {
    private DesignCards() {}

    /** All of it in one card, for the overview. */
    static Card brief(OpenResult shown) {
        Div checks = Ui.div("row checks");
        for (Check check : DesignTables.neededChecks(shown.result())) {
            Term name = new Term((check.holds() ? "✓ " : "✕ ") + check.name(), check.message());
            checks.add(Ui.span(
                    "badge " + (check.holds() ? "neutral" : "bad"),
                    name,
                    Ui.span("visually-hidden", check.holds() ? " holds" : " fails")));
        }
        checks.setVisible(checks.getComponentCount() > 0);
        return new Card("Design")
                .hint(DesignTables.certification(shown.result()))
                .actions(Ui.linkButton("Details", shown.address().href(Tab.DESIGN)))
                .with(checks, new Hr(), figures(shown), new Hr(), provenance(shown));
    }

    static Facts figures(OpenResult shown) {
        DesignSummary design = shown.result().design();
        DesignSpec spec = shown.experiment().design();
        Facts facts = new Facts()
                .fact(Glossary.HORIZON.term("Horizon N"), Words.count(spec.horizon(), "step"))
                .fact(Glossary.RISK.term("Risk ε"), risk(spec.epsilon()));
        if (spec.epsilonInput() != null) {
            facts.fact(Glossary.RISK.term("Risk for inputs"), risk(spec.epsilonInput()));
        }
        for (Side side : Side.values()) {
            Vector own = spec.riskByLimit().byRow(shown.plant(), side);
            List<String> labels = shown.experiment().limitLabels(side);
            IntStream.range(0, own.size())
                    .filter(row -> !Double.isNaN(own.get(row)))
                    .forEach(row -> facts.fact(
                            Glossary.RISK.term("Risk of " + labels.get(row)), risk(Vector.of(own.get(row)))));
        }
        CalibrationSpec calibration = shown.experiment().calibration();
        if (calibration != null && shown.hasRuns()) {
            facts.fact("Tuned to a risk of", RiskWords.amount(calibration));
        }
        if (spec.bound() != null) {
            facts.fact(
                    Glossary.RISK_BOUND.term("Bound"),
                    spec.bound() == DesignSpec.Bound.GAUSSIAN ? "Gaussian" : "Chebyshev");
        }
        List<ControllerSpec> specs = shown.result().controllers().stream()
                .map(each -> Outcomes.spec(shown.result(), each))
                .toList();
        addSetting(
                facts,
                "Tightening",
                specs.stream().filter(each -> each.scheme().isStochastic()).map(ControllerSpec::tightening));
        addSetting(
                facts,
                Glossary.TERMINAL_CONDITION.term("Terminal condition"),
                specs.stream().filter(each -> each.scheme().plans()).map(ControllerSpec::terminal));
        if (!DesignTables.usesTube(shown.result())) {
            return facts;
        }
        return facts.fact(Glossary.TUBE.term("Tube"), Words.keyword(design.tube()))
                .fact(Glossary.CONTRACTION.term("Contraction λ"), Numbers.plain(design.lambda()))
                .fact(Glossary.CONFIDENCE_RADIUS.term("Tube radius ρ"), Numbers.significant(design.rho(), 4))
                .fact(Glossary.SET_RADIUS.term("State radius rx"), radius(design.rx()))
                .fact(Glossary.SET_RADIUS.term("Input radius ru"), radius(design.ru()));
    }

    private static void addSetting(Facts facts, Object name, Stream<? extends Enum<?>> values) {
        List<String> used = values.map(Words::keyword).distinct().toList();
        if (!used.isEmpty()) {
            facts.fact(name, Words.series(used, "and"));
        }
    }

    static Facts provenance(OpenResult shown) {
        SimulationSpec simulation = shown.experiment().simulation();
        Software software = shown.file().software();
        Result.Timing timing = shown.result().timing();
        Facts facts = new Facts()
                .fact("Runs", Numbers.count(simulation.runs()))
                .fact("Steps in a run", Numbers.count(simulation.steps()))
                .fact("Noise", noise(shown.experiment()));
        Double sampleTime = shown.plant().sampleTime();
        if (sampleTime != null) {
            facts.fact("Sample time", Numbers.plain(sampleTime) + " s");
        }
        if (shown.plant().sensor() != null) {
            facts.fact("State", "estimated by a Kalman filter");
        }
        if (simulation.a() != null || simulation.b() != null) {
            facts.fact(
                    "True plant",
                    shown.experiment().truePlant().equals(shown.plant()) ? "the model" : "differs from the model");
        }
        if (!shown.experiment().schedule().isEmpty()) {
            facts.fact("Schedule", shown.experiment().schedule().preview() ? "known in advance" : "no preview");
        }
        if (simulation.saturate()) {
            facts.fact("Inputs", "clipped to their limits");
        }
        if (shown.viewer().stored().isPresent()) {
            facts.fact(Glossary.SEED.term("Seed"), simulation.seed());
        }
        return facts.fact("Computed in", Numbers.duration(timing.designSeconds() + timing.simulationSeconds()))
                .fact("Lab version", software.version())
                .fact("Commit", software.commit().replaceFirst("^([0-9a-f]{10})[0-9a-f]+", "$1"));
    }

    private static String noise(Experiment experiment) {
        SimulationSpec.Recorded recorded = experiment.simulation().recorded();
        if (recorded != null && recorded.noise() != null) {
            return "recorded";
        }
        Noise noise = experiment.trueNoise();
        double scale = experiment.simulation().noiseScale();
        return Words.keyword(noise.distribution()).replace("gaussian", "Gaussian")
                + (noise.correlation() == 0 ? "" : ", correlation " + Numbers.plain(noise.correlation()))
                + (experiment.simulation().noise() == null ? "" : ", not the design's")
                + (scale == 1 ? "" : ", " + Numbers.plain(scale) + " times as large");
    }

    private static String risk(Vector byStep) {
        String last = Numbers.percent(byStep.get(byStep.size() - 1));
        return byStep.size() == 1 ? last : "by step, from " + Numbers.percent(byStep.get(0)) + " to " + last;
    }

    private static String radius(@Nullable Double radius) {
        return radius == null ? "no limit" : Numbers.significant(radius, 4);
    }
}
