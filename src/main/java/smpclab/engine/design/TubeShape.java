package smpclab.engine.design;

import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Matrix;

/** What a design chooses about its tube. The kind is never {@code AUTO}. */
record TubeShape(DesignSpec.TubeKind kind, double lambda, Matrix wx) {}
