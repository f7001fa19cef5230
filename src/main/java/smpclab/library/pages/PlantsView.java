package smpclab.library.pages;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import smpclab.accounts.groups.Groups;
import smpclab.accounts.users.CurrentActor;
import smpclab.library.Drafts;
import smpclab.library.Entry;
import smpclab.library.Plants;
import smpclab.library.editor.Editor;
import smpclab.ui.Routes;
import smpclab.ui.widgets.EmptyState;
import smpclab.ui.widgets.PageHeader;
import smpclab.ui.widgets.Ui;

@Route(Routes.PLANTS)
@PageTitle("Plants · SMPC Lab")
@PermitAll
class PlantsView extends ListPage {

    PlantsView(CurrentActor current, Plants plants, Drafts drafts, Groups groups) {
        super(
                new PageHeader("Plants").subtitle("Models with their noise and limits, ready for any experiment."),
                Routes.PLANTS,
                plants,
                current.get(),
                drafts,
                groups);
    }

    @Override
    EmptyState nothingYet() {
        return new EmptyState(
                "No plants yet",
                "Paste a model from MATLAB, NumPy, LaTeX or a spreadsheet, or upload its file. Keep it here, and never type it again.",
                Ui.linkButton("Import a plant", Routes.NEW_PLANT + "?" + Editor.IMPORT));
    }

    @Override
    Component mainAction(Entry entry) {
        return Ui.styled(Ui.linkButton("Use in an experiment", Routes.experimentFromPlant(entry.id())), "small");
    }
}
