package smpclab.bench.engine;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import smpclab.engine.simulation.Simulation;
import smpclab.engine.text.Numbers;

/**
 * Microseconds of processor time for one closed-loop step of one controller. The lab and a peer take turns, so that a
 * drift of the host's speed slows both alike.
 *
 * @param lab in a whole simulation: its run without noise, its pilot runs, its laws, and every run with its noise and
 *     statistics
 * @param afterPilot in the runs that follow the first, which waits for all that
 * @param ratio peer/lab
 */
record Times(double lab, double afterPilot, double peer, double ratio) {
    private static final int LEAST_TURNS = 6;
    private static final double LEAST_MICROS = 4e6;
    private static final double PEER_MICROS = 1e5;

    /** The medians over the turns. The first third of them warm the compiler up, and do not count. */
    static Times of(MonteCarlo lab, Runnable peer, int solves) {
        List<Times> turns = new ArrayList<>();
        double end = micros() + LEAST_MICROS;
        while (turns.size() < LEAST_TURNS || micros() < end) {
            turns.add(turn(lab, peer, solves));
        }
        List<Times> warm = turns.subList(turns.size() / 3, turns.size());
        return new Times(
                median(warm, Times::lab),
                median(warm, Times::afterPilot),
                median(warm, Times::peer),
                median(warm, Times::ratio));
    }

    private static Times turn(MonteCarlo lab, Runnable peer, int solves) {
        double start = micros();
        Simulation simulation = lab.newSimulation();
        simulation.tally(0, 1, () -> false);
        double ready = micros();
        simulation.tally(1, lab.runs() - 1, () -> false);
        double end = micros();
        double whole = (end - start) / lab.runs() / lab.stepsPerRun();
        double solve = micros(peer) / solves;
        return new Times(whole, (end - ready) / (lab.runs() - 1) / lab.stepsPerRun(), solve, solve / whole);
    }

    /** Of one pass, repeated until the clock's own cost does not count. */
    static double micros(Runnable pass) {
        double start = micros();
        int passes = 0;
        do {
            pass.run();
            passes++;
        } while (micros() - start < PEER_MICROS);
        return (micros() - start) / passes;
    }

    private static double micros() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e3;
    }

    private static double median(List<Times> turns, ToDoubleFunction<Times> figure) {
        return turns.stream().mapToDouble(figure).sorted().toArray()[turns.size() / 2];
    }

    static String digits(double value) {
        return Numbers.significant(value, 3);
    }
}
