package smpclab.engine.margins;

import java.util.ArrayList;
import java.util.List;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.design.Design;
import smpclab.engine.design.Risk;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.model.Side;

/** The ellipsoids that the margins of a tightening are the supports of, for pictures. */
public final class ErrorEllipsoids {
    private ErrorEllipsoids() {}

    /** The shapes ρ²·Sx(t) or κ²·E(t), from t = age over a horizon; none where the margins are not an ellipsoid's. */
    public static List<Matrix> of(Design design, ControllerSpec controller, int age, int horizon) {
        Tightening tightening = controller.tightening();
        boolean byLimit = tightening.isForEachLimit() && design.pinned().hasRiskByLimit();
        if (tightening == Tightening.SAMPLED
                || tightening == Tightening.WORST_CASE
                || byLimit
                || controller.scheme().drawsScenarios()) {
            return List.of();
        }
        Risk risk = design.risk();
        int shares = tightening == Tightening.SPLIT
                ? Math.max(1, design.plant().stateLimits().count())
                : 1;
        boolean joint = tightening == Tightening.JOINT;
        ErrorDeviations error = new ErrorDeviations(design);
        List<Matrix> shapes = new ArrayList<>();
        for (int t = joint ? age : 0; t <= age + horizon; t++) {
            if (t >= age) {
                double radius = controller.marginScale()
                        * (joint ? risk.radius(Side.STATE, t) : risk.quantile(risk.epsilon(Side.STATE, t) / shares));
                shapes.add((joint ? design.tube().stateCovariance(t) : error.stateCovariance()).times(radius * radius));
            }
            error.next();
        }
        return List.copyOf(shapes);
    }
}
