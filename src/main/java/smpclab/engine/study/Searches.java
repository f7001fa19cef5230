package smpclab.engine.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import smpclab.engine.calibration.Evaluation;
import smpclab.engine.calibration.ScaleSearch;
import smpclab.engine.calibration.ScaledController;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Calibration;
import smpclab.engine.validation.InvalidInputException;

/** The searches of a calibrated study: one for each controller with margins, in the experiment and at each sweep point. */
final class Searches {
    /** @param point of the sweep, or −1 for the experiment itself */
    record Search(int point, Experiment experiment, ControllerSpec controller) {
        CalibrationSpec spec() {
            return Objects.requireNonNull(experiment.calibration());
        }

        ScaleSearch after(List<Evaluation> done) {
            return new ScaleSearch(spec(), experiment.simulation().steps(), done);
        }

        double secondsPerRun() {
            return Workload.secondsPerRun(experiment, controller);
        }

        /** The closed loops of a usual search. */
        long runs() {
            return (long) (ScaleSearch.USUAL_WORK * spec().fineRuns());
        }

        double seconds() {
            return runs() * secondsPerRun();
        }
    }

    final List<Search> all = new ArrayList<>();

    /** What the searches take of the study's work. */
    final double share;

    private final Experiment experiment;
    private final List<SweepPoint> points;
    private final Designs designs = new Designs();
    private final LruCache<Integer, ScaledModel> models = new LruCache<>();
    private final LruCache<Integer, ControllerSpec> resolved = new LruCache<>();

    Searches(Experiment experiment, List<SweepPoint> points) {
        this.experiment = experiment;
        this.points = points;
        for (int point = -1; point < points.size(); point++) {
            Experiment own = point < 0 ? experiment : points.get(point).experiment();
            if (own != null) {
                for (ControllerSpec controller : own.tunedControllers()) {
                    all.add(new Search(point, own, controller));
                }
            }
        }
        share = all.isEmpty() ? 0 : estimatedShare();
    }

    /** Empty where the controller has no first plan, or its sweep point no design. */
    Optional<ScaledController> controller(int index, ScaleSearch.Trial trial) {
        Search search = all.get(index);
        try {
            ScaledModel model =
                    models.get(search.point, () -> new ScaledModel(search.experiment, designs.of(search.experiment)));
            return ScaledController.of(
                    model,
                    resolved.get(index, () -> ControlLaw.resolved(model, search.controller)),
                    trial.scale(),
                    search.spec().runs(trial.fine()));
        } catch (InvalidInputException e) {
            if (search.point < 0) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private double estimatedShare() {
        double searching = all.stream().mapToDouble(Search::seconds).sum();
        double running = IntStream.range(-1, points.size())
                .mapToObj(point -> point < 0 ? experiment : points.get(point).experiment())
                .filter(Objects::nonNull)
                .mapToDouble(own -> own.simulation().runs() * Workload.secondsPerRun(own))
                .sum();
        return searching / (searching + running);
    }

    /** The last round: the study's own runs, with the scales that these evaluations of each search give. */
    Study study(Evaluations done) {
        Map<Integer, Map<String, Calibration>> found = new HashMap<>();
        for (int i = 0; i < all.size(); i++) {
            Search search = all.get(i);
            found.computeIfAbsent(search.point, point -> new HashMap<>())
                    .put(
                            search.controller.name(),
                            search.after(done.bySearch.get(i)).outcome());
        }
        Calibrations calibrations = new Calibrations(found, share, done.seconds);
        List<SweepPoint> scaled = IntStream.range(0, points.size())
                .mapToObj(i -> points.get(i).map(own -> calibrations.scaled(i, own)))
                .toList();
        return new Study(calibrations.scaled(-1, experiment), scaled, designs, calibrations);
    }
}
