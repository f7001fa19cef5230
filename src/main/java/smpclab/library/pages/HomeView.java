package smpclab.library.pages;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.OrderedList;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import smpclab.accounts.Actor;
import smpclab.accounts.users.CurrentActor;
import smpclab.engine.model.Experiment;
import smpclab.engine.text.Words;
import smpclab.formats.Example;
import smpclab.formats.Examples;
import smpclab.jobs.Jobs;
import smpclab.jobs.model.Job;
import smpclab.library.Wording;
import smpclab.library.editor.Editor;
import smpclab.ui.Routes;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Fold;
import smpclab.ui.widgets.Moment;
import smpclab.ui.widgets.Term;
import smpclab.ui.widgets.Ui;

/** Says what the lab is for, and offers the examples and the user's latest results. */
@Route(Routes.HOME)
@PageTitle("SMPC Lab")
@PermitAll
class HomeView extends Div {

    private final Actor actor;
    private final Jobs jobs;
    private final Thumbnails thumbnails;

    HomeView(CurrentActor current, Jobs jobs, RecentResults recent, Thumbnails thumbnails) {
        actor = current.get();
        this.jobs = jobs;
        this.thumbnails = thumbnails;
        List<Job> latest = recent.of(actor);
        addClassNames("page", "home");
        add(
                Ui.div("hero", pitch(), latest.isEmpty() ? steps() : results(latest)),
                examples(
                        Example.Group.RISK,
                        "Cost against risk",
                        "Equal ε is not equal risk. The lab can tune each controller to the risk that you ask for, and compare their costs there. Each picture shows a state in a few runs; red lines are limits."),
                schemes(),
                examples(
                        Example.Group.TASKS,
                        "Control tasks",
                        "Set points, forecasts, rate limits, sensors, and a plant unlike its model."),
                examples(
                        Example.Group.EQUATIONS,
                        "Plants that are not linear",
                        "Given by their equations. The controllers plan with a linear model, and the runs meet the equations, with uncertain parameters."),
                examples(
                        Example.Group.PRICES,
                        "Prices",
                        "The cost is money: a tariff times the power. Each is calibrated, and shows what a lower risk costs."),
                examples(
                        Example.Group.PAPER,
                        "The paper’s experiments",
                        "Fiacchini, Mammarella and Dabbene’s double integrator, with their figures beside ours, and the fair comparison that the paper lacks."),
                examples(Example.Group.GALLERY, "Gallery", "Other plants, and other questions."));
    }

    private Component pitch() {
        return Ui.div(
                "pitch",
                new H1("See which controller is cheaper at the same risk."),
                Ui.paragraph(
                        "Bring a plant, as matrices or equations, with noise and limits. The lab designs ",
                        new Term(
                                "stochastic MPC",
                                "Model predictive control that plans for the noise: it keeps each limit with a probability that you choose."),
                        " controllers for it, checks their guarantees, and compares them on thousands of runs."),
                Ui.row(
                        Ui.mainLink("Bring your own plant", Routes.NEW_EXPERIMENT + "?" + Editor.IMPORT),
                        Ui.button(
                                "Run an example",
                                () -> run(Examples.in(Example.Group.RISK).getFirst())),
                        Ui.linkButton("First steps", Routes.help("first-steps"))));
    }

    private static Component steps() {
        return new Card()
                .with(Ui.styled(
                        new OrderedList(
                                step(
                                        "Paste your model",
                                        "Matrices or equations: from MATLAB, NumPy, LaTeX or a spreadsheet."),
                                step(
                                        "Read the review",
                                        "The design follows as you type, with a remedy for each problem."),
                                step(
                                        "Run the comparison",
                                        "Cost against measured risk, at a link that you can share.")),
                        "steps"));
    }

    private static ListItem step(String title, String text) {
        return new ListItem(Ui.span("strong", title), Ui.span("muted", text));
    }

    private static Component results(List<Job> latest) {
        return new Card("Your latest results")
                .actions(Ui.linkButton("All results", Routes.RESULTS))
                .with(Ui.div(
                        "entries",
                        latest.stream()
                                .map(job -> Ui.div(
                                        "entry",
                                        Ui.div(
                                                "titles",
                                                Ui.row(new Anchor(Routes.result(job.id()), job.name())),
                                                Ui.hint(
                                                        job.summary().isEmpty()
                                                                ? job.plantName() + " · " + Words.keyword(job.state())
                                                                : job.summary())),
                                        Ui.span("hint", new Moment(job.createdAt()))))
                                .toArray()));
    }

    private Component schemes() {
        return Ui.styled(
                new Section(
                        Ui.div(
                                "titles",
                                new H2("Two schemes, one difference"),
                                Ui.styled(
                                        Ui.paragraph(
                                                "Both plan from the measured state, and apply the same inputs, until the noise leaves that state with no plan that keeps every limit."),
                                        "muted")),
                        Ui.div(
                                "schemes",
                                new SchemesCard(),
                                tile(Examples.in(Example.Group.SCHEMES).getFirst()))),
                "stack");
    }

    private Component examples(Example.Group group, String title, String text) {
        Object[] tiles = Examples.in(group).stream().map(this::tile).toArray();
        return Ui.styled(
                new Section(
                        Ui.div("titles", new H2(title), Ui.styled(Ui.paragraph(text), "muted")),
                        Ui.div("examples", tiles)),
                "stack");
    }

    private void run(Example example) {
        UI.getCurrent()
                .navigate(Routes.result(jobs.submit(actor, example.experiment()).id()));
    }

    private Component tile(Example example) {
        Experiment experiment = example.experiment();
        Button run = Ui.button("Run", () -> run(example));
        run.setAriaLabel("Run " + example.title());
        Anchor change = Ui.styled(Ui.linkButton("Change", Routes.experimentFromExample(example.slug())), "quiet");
        change.setAriaLabel("Change " + example.title());
        String url = example.sourceUrl();
        Fold source = new Fold(
                "Source",
                url == null
                        ? Ui.hint(example.source())
                        : Ui.hint(example.source(), " ", new Anchor(url, "Open the source")));
        return Ui.styled(
                new Card()
                        .with(
                                thumbnails.of(example),
                                Ui.div(
                                        "titles",
                                        new H3(example.title()),
                                        Ui.hint(Wording.size(experiment.plant()) + " · "
                                                + Words.count(
                                                        experiment.controllers().size(), "controller"))),
                                Ui.styled(Ui.paragraph(example.lesson().replace(" %", "\u00a0%")), "lesson"),
                                source,
                                Ui.row(run, change)),
                "example");
    }
}
