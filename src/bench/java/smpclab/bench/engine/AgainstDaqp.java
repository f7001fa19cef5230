package smpclab.bench.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import smpclab.bench.engine.DaqpController.Start;
import smpclab.engine.description.ControllerData;
import smpclab.engine.description.ProblemData;

/** A Monte Carlo on polytopes against DAQP's bare solves at the states that it visits, in the way that is best for DAQP. */
final class AgainstDaqp {
    private static final int VISITED_RUNS = 200;

    private AgainstDaqp() {}

    static PeerTable.Row measure(Case source) {
        MonteCarlo lab = new MonteCarlo(source, VISITED_RUNS);
        CondensedPlan plan = shortestPlan(lab);
        boolean relaxes = lab.visits.stream().anyMatch(visit -> visit.deltaR() > 0);
        List<DaqpController> peers = new ArrayList<>();
        for (Start start : Start.values()) {
            peers.add(new DaqpController(plan, lab.visits, start, true));
            if (relaxes) {
                peers.add(new DaqpController(plan, lab.visits, start, false));
            }
        }
        double difference =
                peers.stream().mapToDouble(DaqpController::difference).max().orElseThrow();
        lab.requireSame("DAQP", difference);
        // The first trials warm the compiler up.
        peers.forEach(peer -> Times.micros(peer::solveAll));
        List<Double> micros = peers.stream()
                .map(peer -> Times.micros(peer::solveAll) / lab.visits.size())
                .toList();
        int fastest = micros.indexOf(Collections.min(micros));
        DaqpController best = peers.get(fastest);
        String method = best.method()
                + (fastest == 0 ? "" : " (" + peers.getFirst().method() + ": " + Times.digits(micros.getFirst()) + ")");
        return new PeerTable.Row(lab.runs(), Times.of(lab, best::solveAll, lab.visits.size()), method, difference);
    }

    /**
     * Under {@code steady}, the rows of most steps past the horizon are redundant. DAQP gets only as many as it needs to
     * give the lab's inputs.
     */
    private static CondensedPlan shortestPlan(MonteCarlo lab) {
        ProblemData problem = ProblemData.of(lab.model, lab.controllers);
        ControllerData.Steady steady = problem.controllers().getFirst().steady();
        int all = steady == null ? 0 : steady.steps();
        for (int steps = 1; steps < all; steps += 1 + steps / 2) {
            CondensedPlan plan = new CondensedPlan(lab, problem, steps);
            if (new DaqpController(plan, lab.visits, Start.LAST_RUN, true).difference() <= MonteCarlo.SAME_INPUT) {
                return plan;
            }
        }
        return new CondensedPlan(lab, problem, all);
    }
}
