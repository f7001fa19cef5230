package smpclab.engine.study;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import smpclab.engine.calibration.Evaluation;

/** The state of a calibration between its rounds: what each search has measured, and how long all that took. */
final class Evaluations {
    final List<List<Evaluation>> bySearch;
    double seconds;

    Evaluations(int searches) {
        bySearch = Stream.<List<Evaluation>>generate(ArrayList::new)
                .limit(searches)
                .toList();
    }

    Evaluations copy() {
        Evaluations copy = new Evaluations(bySearch.size());
        Bytes.read(Bytes.write(this::write), copy::read);
        return copy;
    }

    void write(DataOutput out) throws IOException {
        out.writeDouble(seconds);
        for (List<Evaluation> own : bySearch) {
            out.writeByte(own.size());
            for (Evaluation evaluation : own) {
                evaluation.write(out);
            }
        }
    }

    /** Adds what was written. */
    void read(DataInput in) throws IOException {
        seconds += in.readDouble();
        for (List<Evaluation> own : bySearch) {
            for (int left = in.readByte(); left > 0; left--) {
                own.add(Evaluation.read(in));
            }
        }
    }
}
