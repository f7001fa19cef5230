package smpclab.engine.control;

import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/** Makes a controller for each thread. */
public interface Controllers {
    Controller get();

    /**
     * The same controllers, made faster by what some pilot runs showed. Their inputs stay the optimum, but for rounding.
     *
     * @param pilot takes a controller through runs, for as long as it is told that they are of use
     * @param reuse how many runs there will be for each of those
     */
    default Controllers afterPilot(BiConsumer<Controller, BooleanSupplier> pilot, double reuse) {
        return this;
    }
}
