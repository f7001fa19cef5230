package smpclab.bench.engine;

import java.util.List;
import smpclab.bench.engine.MonteCarlo.Visit;
import smpclab.engine.algebra.Vector;

/** A Monte Carlo on ellipsoids against ECOS's bare solves at the states that it visits. */
final class AgainstEcos {
    private static final int VISITED_RUNS = 4;

    private AgainstEcos() {}

    static PeerTable.Row measure(Case source) {
        MonteCarlo lab = new MonteCarlo(source, VISITED_RUNS);
        Vector start = lab.visits.getFirst().x();
        List<EcosController> peers = lab.controllers.stream()
                .map(spec -> new EcosController(lab.model, spec, start))
                .toList();
        double difference = MonteCarlo.difference(
                lab.visits, visit -> peers.get(visit.controller()).input(visit.x()));
        lab.requireSame("ECOS", difference);
        List<Visit> timed = lab.visits.subList(0, lab.stepsPerRun());
        Times times = Times.of(
                lab, () -> timed.forEach(visit -> peers.get(visit.controller()).input(visit.x())), timed.size());
        return new PeerTable.Row(lab.runs(), times, "cold", difference);
    }
}
