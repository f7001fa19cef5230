package smpclab.jobs.external;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.description.ScheduleEntry;
import smpclab.engine.simulation.Lockstep;
import smpclab.engine.simulation.Simulation;

/** What a program learns at a step. */
@Schema(anyOf = {StepAnswer.Step.class, StepAnswer.Done.class})
sealed interface StepAnswer {
    StepAnswer DONE = new Done(true);

    /** The controller has all its inputs. */
    record Done(boolean done) implements StepAnswer {}

    /** The step that waits for its inputs. Each matrix has a row for each run. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Step(
            int k,

            @Schema(description = "The states, or with a sensor their estimates")
            Matrix x,

            @Schema(description = "The sensor's readings, from step 1") @Nullable
            Matrix y,

            Matrix lastInput,

            @Schema(description = "The runs that grew without bound, and no longer move")
            List<Integer> diverged,

            ScheduleEntry schedule)
            implements StepAnswer {}

    static StepAnswer of(Simulation simulation, Lockstep runs) {
        int k = runs.step();
        return k == simulation.experiment().simulation().steps()
                ? DONE
                : new Step(
                        k,
                        runs.estimates(),
                        runs.readings(),
                        runs.lastInputs(),
                        runs.divergedRuns(),
                        ScheduleEntry.at(simulation.model(), k));
    }
}
