package smpclab.engine.equations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.algebra.Vector;

class PastedEquationsTest {
    @ParameterizedTest
    @ValueSource(strings = {"""
        function dx = arm(t, x, u)
          % An arm, see x[0]
          m = 2; l = 0.5;  % kg, m
          J = m*l^2;
          dx = zeros(2,1);
          dx(2) = (u(1) - x(2).*abs(x(2))) ...
                  / J;
          dx(1) = x(2);
        end
        """, """
        import numpy as np

        def f(t, y, u):
            m, l = 2, 0.5  # kg, m
            theta, theta_dot = y
            J = m * l**2
            theta_ddot = (u[0]
                - theta_dot * np.abs(theta_dot)) / J
            return np.array([theta_dot,
                             theta_ddot])
        """, """
        def f(t, y, u):
            v = y[1]
            F = u
            dpdt = v
            dvdt = (F - v*abs(v)) / 0.5
            return dpdt, dvdt
        """, """
        p.J = 0.5;\r
        f = @(t, x) [x(2)   % speed\r
                     (u - x(2)*abs(x(2)))/p.J];\r
        """, """
        dx2 = (u1 - x2*abs(x2))/dH
        dx1 = x2
        dH = 0.5
        """, """
        drag = v*abs(v)
        dp/dt = v
        v' = (u - drag)/0.5
        """, """
        x2
        2*(u1 - x2^2)
        """})
    void readsTheSamePlantFromEachForm(String text) {
        PastedEquations pasted = new PastedEquations(text, List.of());
        Derivatives f = new Derivatives(new ParsedEquations(pasted.equations()).compile(), Vector.of(1, 3, 5));

        assertThat(pasted.skipped()).isEmpty();
        assertThat(pasted.equations().lines()).hasSize(2);
        assertThat(List.of(f.value(0), f.value(1))).containsExactly(3.0, -8.0);
    }

    @Test
    void sortsNamesParametersAndTerms() {
        EquationSet set = new PastedEquations("""
                Ca = x(1); T = x(2); Tc = u(1);
                k0 = 7.2e10; dH = -5e4;
                rate = k0*exp(-8750/T)*Ca;
                dTdt = Tc - T - dH*rate;
                dCadt = 1 - Ca - rate;
                """, List.of()).equations();

        assertThat(set)
                .isEqualTo(new EquationSet(
                        List.of("Ca", "T"),
                        List.of("Tc"),
                        List.of(),
                        List.of(new Parameter("k0", 7.2e10, null), new Parameter("dH", -5e4, null)),
                        List.of(new Term("rate", "k0*exp(-8750/T)*Ca")),
                        List.of("1 - Ca - rate", "Tc - T - dH*rate")));
    }

    @Test
    void statesKeepTheOrderThatTheyHave() {
        assertThat(new PastedEquations("dv = u\ndp = v", List.of("p", "v"))
                        .equations()
                        .lines())
                .containsExactly("v", "u");
    }

    @Test
    void saysWhatItLeftOut() {
        PastedEquations pasted =
                new PastedEquations("x0 = [1 0];\nk = 1;\nif x(1) < 0\n k = 2;\nend\ndx(1) = -k*x(1);", List.of());

        assertThat(pasted.skipped()).containsExactly("x0 = [1 0]", "if x(1) < 0", "k = 2");
    }
}
