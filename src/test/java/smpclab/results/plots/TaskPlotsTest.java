package smpclab.results.plots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import smpclab.engine.algebra.Cholesky;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.ControllerLimits;
import smpclab.engine.result.Replay;
import smpclab.engine.result.Result;
import smpclab.engine.study.Replayer;
import smpclab.formats.Examples;
import smpclab.formats.Samples;
import smpclab.reports.export.ReplayCsv;
import smpclab.ui.chart.Channel;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Plane;
import smpclab.ui.chart.PlanningSets;
import smpclab.ui.chart.Plot;
import smpclab.ui.chart.Point;

class TaskPlotsTest {
    private static final Result TASK = Samples.result(
            Samples.TASK
                    + "; simulation.recorded = null; simulation.steps = 8; simulation.x0 = [0, 0]; controllers[1].tightening = \"each\"");
    private static final Pens PENS = Pens.of(TASK.experiment());

    @Test
    void anOutputHasItsReferenceAndItsLimitAsTheyMove() {
        Plot plot = TimePlots.signal(TASK, new Channel(TASK.experiment(), Channel.Quantity.OUTPUT, 0), PENS);

        assertThat(points(plot, "", "reference")).containsExactly(new Point(0, 2));
        assertThat(points(plot, "", "upper limit")).contains(new Point(0, 20), new Point(4, 17), new Point(8, 17));
    }

    @Test
    void aRelaxationThatIsRareAtEachStepIsSeen() {
        Experiment car = Examples.find("where-the-schemes-part").orElseThrow().experiment();
        Result result = Samples.result(car.withSimulation(car.simulation().withRuns(200)));

        Plot plot = TimePlots.relaxation(result, Pens.of(car));

        assertThat(points(plot, "MS-SMPC", "median")).allMatch(point -> point.y() == 0);
        assertThat(points(plot, "MS-SMPC", "largest")).anyMatch(point -> point.y() > 0);
    }

    @Test
    void aClickOnALogarithmicAxisTakesThePointThatLooksNearest() {
        Result result = Samples.result("sweep = {\"path\": \"design.R\", \"values\": [1, 100]}; simulation.runs = 2");

        assertThat(new SweepPlots(result, List.of("R"), Pens.of(result.experiment()))
                        .pointAt(new Point(20, 0))
                        .values()
                        .get(0))
                .isEqualTo(100);
    }

    @Test
    void aDisturbanceStandsBesideItsForecast() {
        Plot plot = TimePlots.disturbance(TASK.experiment(), 0);

        assertThat(points(plot, "", "forecast")).containsExactly(new Point(0, 0), new Point(4, 0.3), new Point(8, 0.3));
        assertThat(points(plot, "", "actual")).containsExactly(new Point(0, 0), new Point(4, 0.32), new Point(8, 0.32));
    }

    @Test
    void theReplayHasTheEstimateAndTheRate() {
        Replayer replayer = new Replayer(TASK.experiment());
        Replay replay = replayer.replay(0);
        Replay.Track track = replay.tracks().getFirst();
        ReplayPlots plots = new ReplayPlots(TASK, new ReplayFrame(replay, 2, replayer.plansAt(0, 2)), PENS);

        assertThat(points(
                        plots.signal(new Channel(TASK.experiment(), Channel.Quantity.STATE, 1)),
                        track.controller(),
                        "estimate"))
                .contains(new Point(2, track.estimate().get(2, 1)));
        assertThat(points(
                        plots.signal(new Channel(TASK.experiment(), Channel.Quantity.RATE, 0)),
                        track.controller(),
                        "run"))
                .startsWith(
                        new Point(0, track.u().get(0, 0) - 0.5),
                        new Point(1, track.u().get(1, 0) - track.u().get(0, 0)));
        assertThat(ReplayCsv.write(TASK.experiment().plant(), replay)).contains("\"height\",\"Estimated x1\"");
    }

    @Test
    void thePhasePlaneHasTheMarginsOfEachLimitAndNoEllipse() {
        Result result = Samples.result("controllers = null; simulation.x0 = [-40, 30]; simulation.runs = 0");
        Plot plot = phasePlane(result);
        double margin = result.limits().getLast().limits().get(1).margin().get(9);
        ControllerLimits.TerminalSet set = result.limits().getLast().terminalSet();

        assertThat(points(plot, "IS-SMPC", "tightened limits").stream()
                        .mapToDouble(Point::x)
                        .min()
                        .orElseThrow())
                .isCloseTo(-40 + margin, within(1e-9));
        assertThat(points(plot, "IS-SMPC", "terminal set"))
                .hasSizeGreaterThan(3)
                .allSatisfy(corner -> assertThat(set.normals()
                                .times(Vector.of(corner.x(), corner.y()))
                                .minus(set.bounds())
                                .max(-1))
                        .isLessThan(1e-9));
    }

    @Test
    void aPlanThatJustReachesItsTerminalEllipsoidEndsOnTheOneThatIsDrawn() {
        for (String terminal : List.of("tight", "classical")) {
            Result result = Samples.result(
                    "design.horizon = 1; design.R = 1e4; simulation.x0 = [0, 15]; simulation.runs = 0; controllers = {\"scheme\": \"open-loop\", \"name\": \"c\", \"terminal\": \""
                            + terminal + "\"}");
            Matrix shape = Cholesky.of(result.design().wx()).orElseThrow().solve(Matrix.identity(2));
            Point corner = points(phasePlane(result), "c", "terminal set").getFirst();

            assertThat(shape.quadraticForm(
                            result.controllers().getFirst().plan().z().row(1)))
                    .isCloseTo(shape.quadraticForm(Vector.of(corner.x(), corner.y())), within(1e-4));
        }
    }

    private static Plot phasePlane(Result result) {
        return PhasePlot.of(result, new PlanningSets(result), new Plane(0, 1), Pens.of(result.experiment()));
    }

    private static List<Point> points(Plot plot, String name, String quantity) {
        return plot.data().stream()
                .filter(point -> point.name().equals(name) && point.quantity().equals(quantity))
                .map(Plot.DataPoint::at)
                .toList();
    }
}
