package smpclab.engine.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import smpclab.engine.algebra.Interval;
import smpclab.engine.audit.Student;

/** A running mean and variance: Welford's update, and Chan's merge. */
final class Moments {
    private int count;
    private double mean;
    private double squares;

    void add(double value) {
        double deviation = value - mean;
        count++;
        mean += deviation / count;
        squares += deviation * (value - mean);
    }

    void merge(DataInput in) throws IOException {
        int otherCount = in.readInt();
        double shift = in.readDouble() - mean;
        double otherSquares = in.readDouble();
        if (otherCount > 0) {
            double share = (double) otherCount / (count + otherCount);
            squares += otherSquares + shift * shift * count * share;
            mean += shift * share;
            count += otherCount;
        }
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(count);
        out.writeDouble(mean);
        out.writeDouble(squares);
    }

    int count() {
        return count;
    }

    double mean() {
        return mean;
    }

    double stdDev() {
        return count < 2 ? 0 : Math.sqrt(squares / (count - 1));
    }

    /** Student's interval for the mean. One value has no sample variance, so its interval has no width. */
    Interval ci95() {
        if (count < 2) {
            return new Interval(mean, mean);
        }
        double half = Student.quantile(count - 1, 0.025) * stdDev() / Math.sqrt(count);
        return new Interval(mean - half, mean + half);
    }
}
