package smpclab.engine.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.equations.Integrator.Outcome;

class IntegratorTest {
    /** For u = 1. */
    private static Integrator of(BooleanSupplier cancelled, String... lines) {
        Evaluator f = new Evaluator(Sets.system(lines));
        f.hold(new double[] {1}, new double[lines.length], new double[0]);
        double[] negligible = new double[lines.length];
        Arrays.fill(negligible, 1e-4);
        return new Integrator(f, negligible, cancelled);
    }

    /** The solutions are known in closed form: a tank, a logistic curve, a tangent, a circle, a stiff lag and a switch. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        -sqrt(x1)          | 0            | 4    | 3   | 0.25
        x1*(u1 - x1)       | 0            | 0.01 | 5   | 0.5998596018130347
        1 + x1^2           | 0            | 0    | 1.5 | 14.101419947171719
        x2                 | -x1          | 1    | 19  | 0.9887046181866692
        1e4*(x2 - x1)      | 1            | 0    | 1   | 0.9999
        2 - sign(x1)       | 0            | -1   | 1   | 0.6666666666666667
        """)
    void isRightToEightDigits(String first, String second, double start, double time, double end) {
        double[] x = {start, 0};

        assertThat(of(() -> false, first, second).advance(x, time)).isEqualTo(Outcome.SOLVED);
        assertThat(x[0]).isCloseTo(end, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x2^2           | NOT_FINITE
        -sqrt(x2) - 1  | NOT_FINITE
        log(-x2)       | NOT_FINITE
        -1e7*(x2 - 3)  | TOO_MANY_STEPS
        -sign(x2)      | TOO_MANY_STEPS
        """)
    void namesTheEquationThatItCannotSolve(String second, Outcome outcome) {
        Integrator integrator = of(() -> false, "-x1", second);

        assertThat(integrator.advance(new double[] {1, 1}, 2)).isEqualTo(outcome);
        assertThat(integrator.equation()).isEqualTo(1);
    }

    /** A reactor that is in the middle of its ignition at the end. The ends are those of SciPy's DOP853 at 10⁻¹³. */
    @ParameterizedTest
    @CsvSource({
        "0.845, 364.6, 0.037587155900027786, 525.5922404284852",
        "0.773, 366.6, 0.0057657917108855875, 519.3837979706167"
    })
    void keepsEightDigitsWhereErrorsGrow(double concentration, double temperature, double left, double reached) {
        String rate = "7.2e10*exp(-72750/(8.314*x2))*x1";
        double[] x = {concentration, temperature};

        of(() -> false, "1 - x1 - " + rate, "350 - x2 + 50000/239*" + rate + " + 500/239*(300 - x2)")
                .advance(x, 0.05);

        assertThat(x[0]).isCloseTo(left, withinPercentage(1e-6));
        assertThat(x[1]).isCloseTo(reached, withinPercentage(1e-6));
    }

    @Test
    void aLongSampleCanBeCancelled() {
        assertThatThrownBy(() -> of(() -> true, "-1e4*(x1 - 3)").advance(new double[] {1}, 1))
                .isInstanceOf(CancellationException.class);
    }
}
