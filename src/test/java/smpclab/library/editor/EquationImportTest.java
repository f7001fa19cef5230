package smpclab.library.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EquationImportTest {

    private static boolean holdsEquations(String text) {
        ImportSource source = new ImportSource("", text.getBytes(StandardCharsets.UTF_8), () -> {});
        return EquationImport.of(source.text(), List.of("x1", "x2"), source.dynamics())
                .isPresent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A = 2; B = 0.3;\ndhdt = (q - B*sqrt(h))/A",
                "def f(t, x, u):\n    return [x[1], -np.sin(x[0]) + u[0]]",
                "x2\n-x1^3 + u",
                "dx1 = erf(x1) + u"
            })
    void findsEquations(String text) {
        assertThat(holdsEquations(text)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A = [1 0.1; 0 1]; B = [0; 1];\ndx = A*x + B*u",
                "A = 0.9; B = 1; Q = 1\nQ",
                "xmax = [4; 2]; umax = 1;",
                "[1 0.1; 0 1]",
                "x1,x2\n1,0.1\n0,1",
                "A = 0.9; B = 1; x0 = 2;\nplot(t, x)",
                "\\begin{bmatrix} 1 & 0 \\\\ 0 & 1 \\end{bmatrix} x"
            })
    void leavesMatricesToTheImporter(String text) {
        assertThat(holdsEquations(text)).isFalse();
    }
}
