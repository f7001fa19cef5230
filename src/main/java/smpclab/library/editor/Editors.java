package smpclab.library.editor;

import org.springframework.stereotype.Component;
import smpclab.accounts.Actor;
import smpclab.library.Drafts;
import smpclab.library.Plants;
import smpclab.library.review.Reviewer;
import tools.jackson.databind.node.ObjectNode;

/** Makes editors, each of which starts from the tree of a file that need not be valid. */
@Component
public class Editors {

    private final Drafts drafts;
    private final Plants plants;
    private final Reviewer reviewer;

    Editors(Drafts drafts, Plants plants, Reviewer reviewer) {
        this.drafts = drafts;
        this.plants = plants;
        this.reviewer = reviewer;
    }

    public ExperimentEditor experiment(Actor actor, ObjectNode file) {
        return new ExperimentEditor(actor, drafts, plants, reviewer, file);
    }

    public PlantEditor plant(Actor actor, ObjectNode file) {
        return new PlantEditor(actor, drafts, file);
    }
}
