package smpclab.jobs.external;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.util.UUID;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import smpclab.accounts.Actor;
import smpclab.engine.description.ProblemData;
import smpclab.formats.Json;

@RestController
@RequestMapping("/api/v1/jobs/{id}")
@Tag(name = "Your own controller")
class ExternalApi {
    private static final String STEP = "/controllers/{index}/step";

    private final ExternalJobs jobs;

    ExternalApi(ExternalJobs jobs) {
        this.jobs = jobs;
    }

    @GetMapping("/problem")
    @Operation(summary = "Read all that a controller may know")
    ProblemData readProblem(Actor actor, @PathVariable UUID id) {
        return jobs.problem(actor, id);
    }

    @GetMapping(STEP)
    @Operation(summary = "Read the step that waits for an external controller's inputs")
    StepAnswer readStep(Actor actor, @PathVariable UUID id, @PathVariable int index) {
        return jobs.step(actor, id, index);
    }

    @PostMapping(STEP)
    @Operation(summary = "Give the inputs of all runs, and read the next step; 409 for another k")
    @RequestBody(
            required = true,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = StepInputs.class)))
    StepAnswer makeStep(Actor actor, @PathVariable UUID id, @PathVariable int index, InputStream body)
            throws IOException {
        return jobs.advance(actor, id, index, Json.parse(body));
    }
}
