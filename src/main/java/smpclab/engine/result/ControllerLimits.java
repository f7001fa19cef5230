package smpclab.engine.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;

/**
 * The limits as one controller tightened and kept them.
 *
 * @param limits the states' first, then the inputs' and the rates'
 * @param terminalSet under the terminal conditions maximal and steady; else null
 */
public record ControllerLimits(
        String controller,
        List<LimitResult> limits,
        @Nullable TerminalSet terminalSet) {
    /**
     * The rows normals·x ≤ bounds, in absolute values.
     *
     * @param steadyState where given, the first plan tends to it, and the rows hold at every step of the feedback's way there
     */
    public record TerminalSet(
            Matrix normals, Vector bounds, @Nullable Vector steadyState) {}
}
