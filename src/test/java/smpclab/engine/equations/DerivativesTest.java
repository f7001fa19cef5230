package smpclab.engine.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;

class DerivativesTest {
    static Stream<String> everyOperation() {
        return Stream.concat(
                Stream.of(
                        "x1 + u1",
                        "x1 - u1",
                        "x1*x1*u1",
                        "x1/u1",
                        "x1^u1",
                        "(-x1)^5",
                        "x1^3",
                        "-x1",
                        "abs(-x1)",
                        "max(u1, x1)"),
                Operation.FUNCTIONS.stream()
                        .map(name ->
                                name + (Operation.function(name).orElseThrow().arity == 1 ? "(x1*u1)" : "(x1, u1)")));
    }

    @ParameterizedTest
    @MethodSource("everyOperation")
    void theJacobianAgreesWithCentralDifferences(String line) {
        EquationSystem system = Sets.system(line);
        Vector point = Vector.of(0.6, 0.9);
        Matrix jacobian = new Derivatives(system, point).jacobian();

        for (int j = 0; j < 2; j++) {
            Vector step = Matrix.identity(2).row(j).times(1e-5);
            double rise = new Derivatives(system, point.plus(step)).value(0)
                    - new Derivatives(system, point.minus(step)).value(0);
            assertThat(jacobian.get(0, j)).isCloseTo(rise / 2e-5, within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        abs(x1)                 | abs
        abs(u1 + 0.2 - 0.3)     | abs
        max(x1, 0)              | max
        x1*sign(x1)             | sign
        sqrt(x1^2)              | sqrt
        x1^0.3                  | a power
        x1*abs(x1)              |
        max(x1, 0)^2            |
        0*sign(x1) + abs(u1)    |
        """)
    void findsAKinkWhereThereIsNoDerivative(String line, String function) {
        assertThat(new Derivatives(Sets.system(line), Vector.of(0, 0.1))
                        .kink()
                        .map(Derivatives.Kink::function)
                        .orElse(null))
                .isEqualTo(function);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        -(x1 - 3)/sqrt(2) + u1^1 | true
        x1*u1                    | false
        1/x1                     | false
        abs(x1)                  | false
        """)
    void tellsLinearEquations(String line, boolean affine) {
        assertThat(Sets.system(line).isAffine()).isEqualTo(affine);
    }
}
