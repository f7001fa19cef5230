package smpclab.library.pages;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouteAlias;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.UUID;
import smpclab.accounts.groups.Groups;
import smpclab.accounts.users.CurrentActor;
import smpclab.engine.model.Experiment;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.ExperimentFile;
import smpclab.jobs.Jobs;
import smpclab.library.Entry;
import smpclab.library.Experiments;
import smpclab.library.Origin;
import smpclab.library.Plants;
import smpclab.library.editor.Editor;
import smpclab.library.editor.Editors;
import smpclab.library.form.Messages;
import smpclab.ui.Notifications;
import smpclab.ui.Routes;
import smpclab.ui.widgets.Ui;

/** A stored or a new experiment. */
@Route(Routes.EXPERIMENTS + "/:id" + Routes.ID)
@RouteAlias(Routes.NEW_EXPERIMENT)
@PermitAll
class ExperimentView extends EditorPage<Experiment> {

    private final Editors editors;
    private final Plants plants;
    private final Jobs jobs;

    ExperimentView(
            CurrentActor current, Experiments experiments, Plants plants, Groups groups, Editors editors, Jobs jobs) {
        super(current.get(), experiments, groups, Routes.EXPERIMENTS);
        this.editors = editors;
        this.plants = plants;
        this.jobs = jobs;
    }

    @Override
    Editor<Experiment> editorOn(Experiment experiment) {
        return editors.experiment(actor, ExperimentFile.tree(experiment));
    }

    @Override
    Unsaved<Experiment> unsaved(QueryParameters query) {
        NewExperiment start = NewExperiment.of(query, actor, plants, jobs);
        return new Unsaved<>(editors.experiment(actor, start.file()), start.origin());
    }

    @Override
    List<Component> actions(Editor<Experiment> editor, Button save) {
        return List.of(
                save, Ui.mainButton("Run", () -> editor.validated().ifPresent(experiment -> run(editor, experiment))));
    }

    private void run(Editor<Experiment> editor, Experiment experiment) {
        try {
            UUID job = jobs.submit(actor, experiment, source()).id();
            if (stored() == null) {
                editor.wasRun();
            }
            UI.getCurrent().navigate(Routes.result(job));
        } catch (InvalidInputException refused) {
            editor.showProblems(refused.problems());
            Notifications.error(
                    Messages.withLabels(refused.problems().getFirst().message(), editor.tree()));
        }
    }

    private smpclab.jobs.model.JobOrigin source() {
        Entry entry = stored();
        Origin origin = origin();
        if (entry != null) {
            return smpclab.jobs.model.JobOrigin.experiment(entry.id());
        }
        return origin != null && origin.kind() == Origin.Kind.RESULT
                ? smpclab.jobs.model.JobOrigin.result(UUID.fromString(origin.reference()))
                : smpclab.jobs.model.JobOrigin.NONE;
    }
}
