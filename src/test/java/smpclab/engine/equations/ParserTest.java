package smpclab.engine.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.algebra.Vector;
import smpclab.engine.validation.SizeLimits;

class ParserTest {
    private static double value(String line) {
        return new Derivatives(Sets.arm(line).compile(), Vector.of(3, 5, 7)).value(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        -angle^2                          | -9
        -angle**2                         | -9
        2^3^2                             | 512
        2^-1*4                            | 2
        20 - angle - speed                | 12
        60/angle/speed                    | 4
        angle*-speed                      | -15
        x1 + 10*x2 + 100*u1               | 753
        x(1) + 10*x(2,1) + 100*u(1)       | 753
        x[0] + 10*x[1] + 100*u            | 753
        x(1).^2.*x(2)./p.mass             | 22.5
        2.*angle + .5e1                   | 11
        np.sin(np.pi/2) + math.cos(π)     | 0
        np.arctan2(1, 1)*4/pi             | 1
        max(angle, speed) - fmin(1, mass) | 4
        angle² − 2·speed                  | -1
        angle^0.5*angle^0.5 + angle^4     | 84
        dx1 = speed; % the first          | 5
        dxdt[0] = speed,  # the first     | 5
        angle' = speed(t)                 | 5
        x1(k+1) = x1(k) + u(k)            | 10
        """)
    void readsWhatPeopleWrite(String line, double expected) {
        assertThat(value(line)).isCloseTo(expected, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        1 + sped*2         | sped    | speed | Did you mean speed?
        sine(angle)        | sine    | sin   | is no function
        mass(angle + 1)    | mass    |       | write * before the bracket
        2 angle            | a       |       | An operator is missing
        2*(angle + 1       | (       |       | never closed
        angle + 1)         | )       |       | never opened
        0,5*angle          | ,       |       | decimal point
        angle % 2          | %       |       | no operator %
        angle > 0          | >       |       | no comparisons
        x(0)               | x(0)    |       | count from 1
        x[2]               | x[2]    |       | the plant has 2 states
        atan2(1)           | atan2(1)|       | takes 2 arguments
        sin + 1            | sin     |       | is a function
        sin(t)             | t       |       | depend on the time
        1e999              | 1e999   |       | 1e100
        mass*dv = torque   | mass*dv = |     | Only the name of the result
        angle + * 2        | *       |       | must stand here
        """)
    void pointsAtAFault(String line, String marked, String meant, String message) {
        assertThat(Sets.arm(line).faults()).singleElement().satisfies(fault -> {
            assertThat(line.substring(fault.start(), fault.end())).isEqualTo(marked);
            assertThat(fault.meant()).isEqualTo(meant);
            assertThat(fault.message()).contains(message);
        });
    }

    @Test
    void anEquationMustStandInThePlaceOfItsState() {
        assertThat(Sets.arm("dx2 = torque").faults().getFirst().message()).contains("of speed", "place of angle");
    }

    @Test
    void newNamesAreOfferedOnceEach() {
        assertThat(Sets.arm("g/l*sin(angle) - g*x7").unknownNames()).containsExactly("g", "l");
    }

    @Test
    void lengthAndNestingAreLimited() {
        assertThat(value("(".repeat(50) + "1" + ")".repeat(50))).isEqualTo(1);
        assertThat(value("1" + "+1".repeat(499))).isEqualTo(500);
        assertThat(Sets.arm("x1" + "*x1".repeat(332)).latex(0, true)).isPresent();
        for (String line :
                List.of("(".repeat(51) + "1" + ")".repeat(51), "-".repeat(900) + "1", "1" + "+1".repeat(500))) {
            assertThat(Sets.arm(line).faults().getFirst().message()).contains("limit");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        -(x(2) - 1)^2/(2*mass) | \\frac{-{\\left(\\mathit{speed} - 1\\right)}^{2}}{2 \\, \\mathit{mass}}
        a - (b - c)*-k_on      | a - \\left(b - c\\right) \\, \\left(-k_{\\mathit{on}}\\right)
        7.2e10*sqrt(theta1)    | 7.2 \\cdot 10^{10} \\, \\sqrt{{\\theta}_{1}}
        """)
    void typesets(String line, String latex) {
        assertThat(Sets.arm(line).latex(0, true)).contains("\\dot{\\mathit{angle}} = " + latex);
    }

    @Test
    void anyTextGivesEquationsOrAFaultWithinIt() {
        String[] pieces =
                ("angle speed x1 x( x[ u 1 2.5 1e3 0 + - * / ^ ** .* ( ( ) ) , ; = [ ] sin( max( sqrt( np. % # ' dx1"
                                + " dx(2) return θ ² 😀 \ud800 \\ { $ . \n \t \u00a0 ...")
                        .split(" ", -1);
        SplittableRandom random = new SplittableRandom(25);
        int valid = 0;
        for (int i = 0; i < 20_000; i++) {
            String line = random.ints(random.nextInt(9), 0, pieces.length)
                    .mapToObj(piece -> pieces[piece])
                    .collect(Collectors.joining(random.nextBoolean() ? " " : ""));
            ParsedEquations parsed = Sets.arm(line);
            for (EquationFault fault : parsed.faults()) {
                assertThat(fault.start()).as(line).isBetween(0, fault.end());
                assertThat(fault.end()).as(line).isLessThanOrEqualTo(line.length());
            }
            if (parsed.faults().isEmpty()) {
                valid++;
                assertThat(parsed.latex(0, true).orElseThrow()).doesNotContain("$", "%", "#");
                assertThat(new Derivatives(parsed.compile(), Vector.of(3, 5, 7))
                                .jacobian()
                                .rows())
                        .isEqualTo(2);
            }
            assertThat(new PastedEquations(line, List.of()).equations().lines())
                    .hasSizeLessThanOrEqualTo(SizeLimits.STATES);
        }
        assertThat(valid).isGreaterThan(300);
    }
}
