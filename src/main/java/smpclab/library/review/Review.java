package smpclab.library.review;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.design.Checks;
import smpclab.engine.design.Design;
import smpclab.engine.design.DesignInput;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.result.Check;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.DesignSummary;
import smpclab.engine.result.Result;
import smpclab.engine.study.Study;
import smpclab.engine.study.Workload;
import smpclab.engine.text.Numbers;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.formats.Sweeps;

/** What can be said of a valid experiment file without a run. */
public sealed interface Review {

    /** No controller can be designed. */
    record Refused(List<Problem> problems) implements Review {}

    /**
     * The design, and the first plans.
     *
     * @param firstPlans the result with no runs
     */
    record Designed(Experiment experiment, Design design, Result firstPlans, Workload workload) implements Review {

        public DesignSummary summary() {
            return firstPlans.design();
        }

        /** Of the whole job. */
        public String duration() {
            double seconds = workload.estimatedSeconds();
            return (seconds < 1 ? "under a second" : "roughly " + Numbers.duration(seconds)) + " on one core";
        }

        /** The checks that some controller's promise rests on. */
        List<Check> checks() {
            return Checks.needed(design.checks(), experiment, design.tube().kind());
        }

        /** Whether some controller promises something, and all that do are certified. */
        public boolean certified() {
            return !checks().isEmpty() && uncertified().isEmpty();
        }

        /** The names of those that promise something, but not here. */
        List<String> uncertified() {
            return IntStream.range(0, experiment.controllers().size())
                    .filter(i -> experiment.controllers().get(i).promises())
                    .mapToObj(firstPlans.controllers()::get)
                    .filter(controller -> !Boolean.TRUE.equals(controller.certified()))
                    .map(ControllerResult::name)
                    .toList();
        }

        private boolean hasSameDesign(Experiment other) {
            return DesignInput.of(experiment).equals(DesignInput.of(other));
        }
    }

    /** An automatic design can take seconds, so the earlier review's is used again if its inputs did not change. */
    static Review of(Experiment experiment, @Nullable Designed earlier) {
        try {
            Design design = Designer.design(
                    earlier != null && earlier.hasSameDesign(experiment)
                            ? experiment.withDesign(earlier.design().pinned())
                            : experiment);
            SimulationSpec runs = experiment.simulation();
            Experiment plansOnly =
                    experiment.withDesign(design.pinned()).withSweep(List.of()).withSimulation(runs.withRuns(0));
            return new Designed(
                    experiment, design, Study.run(plansOnly), Workload.of(experiment, Sweeps.points(experiment)));
        } catch (InvalidInputException refused) {
            return new Refused(refused.problems());
        }
    }
}
