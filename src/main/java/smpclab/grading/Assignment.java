package smpclab.grading;

import java.util.List;
import java.util.stream.Stream;
import smpclab.engine.model.Experiment;
import smpclab.formats.FieldPath;
import tools.jackson.databind.node.ObjectNode;

/**
 * An exercise that grades itself. {@link AssignmentFile} makes valid ones.
 *
 * @param experiment where students start, before their variants are drawn
 * @param editable the fields that students may change, each with all its parts
 * @param solution a merge patch over the experiment, which students never see
 */
public record Assignment(
        String title,
        String instructions,
        Experiment experiment,
        List<FieldPath> editable,
        List<Variant> variants,
        ObjectNode solution,
        List<Criterion> criteria,
        List<Question> questions,
        List<TaskFigure> figures) {

    public Assignment {
        editable = List.copyOf(editable);
        variants = List.copyOf(variants);
        solution = solution.deepCopy();
        experiment = experiment.withoutAppliedInputs();
        criteria = List.copyOf(criteria);
        questions = List.copyOf(questions);
        figures = List.copyOf(figures);
    }

    @Override
    public ObjectNode solution() {
        return solution.deepCopy();
    }

    /** The points of the criteria and of the questions. */
    public double outOf() {
        return Criterion.total(Stream.concat(
                criteria.stream().map(Criterion::points), questions.stream().map(Question::points)));
    }

    /** What students may really change, which beside a criterion on cost is less than {@link #editable}. */
    public List<FieldPath> unlocked() {
        return CostFields.without(editable, metrics());
    }

    List<Metric> metrics() {
        return criteria.stream().map(Criterion::metric).toList();
    }

    /** Whether students bring their own controller, which is so where the starting point's first one is external. */
    public boolean asksForProgram() {
        return Task.isProgram(experiment);
    }

    Assignment withEditable(List<FieldPath> paths) {
        return new Assignment(title, instructions, experiment, paths, variants, solution, criteria, questions, figures);
    }

    /** The assignment as it is written, with no variants drawn. */
    public Task task() {
        return new Task(this, List.of());
    }

    /** The assignment with one student's values. */
    public Task task(String student) {
        return new Task(
                this, variants.stream().map(variant -> variant.drawFor(student)).toList());
    }

    /** Whether the two give every attempt the same grade. */
    public boolean gradesLike(Assignment other) {
        return other.equals(new Assignment(
                other.title,
                other.instructions,
                experiment,
                editable,
                variants,
                solution,
                criteria,
                other.questions,
                other.figures));
    }
}
