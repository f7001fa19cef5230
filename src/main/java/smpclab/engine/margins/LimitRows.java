package smpclab.engine.margins;

import smpclab.engine.algebra.Matrix;
import smpclab.engine.design.Design;
import smpclab.engine.model.DiscretePlant;
import smpclab.engine.model.Side;

/** The limits of all sides as one list of rows, each divided by its distance from the centre. */
record LimitRows(Matrix states, Matrix inputs, Matrix rates) {
    static LimitRows of(Design design) {
        DiscretePlant plant = design.plant();
        return new LimitRows(
                plant.stateLimits().unitNormals(),
                plant.inputLimits().unitNormals(),
                plant.rateLimits().unitNormals());
    }

    int count() {
        return states.rows() + inputs.rows() + rates.rows();
    }

    int count(Side side) {
        return side == Side.STATE ? states.rows() : side == Side.INPUT ? inputs.rows() : rates.rows();
    }

    /** Where a side's rows start. */
    int first(Side side) {
        return side == Side.STATE ? 0 : side == Side.INPUT ? states.rows() : states.rows() + inputs.rows();
    }

    /** A row's place among those of its side. */
    int within(int row) {
        return row - first(side(row));
    }

    Side side(int row) {
        return row < first(Side.INPUT) ? Side.STATE : row < first(Side.RATE) ? Side.INPUT : Side.RATE;
    }
}
