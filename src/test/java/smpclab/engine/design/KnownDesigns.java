package smpclab.engine.design;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import smpclab.engine.algebra.Cholesky;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Check;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.PaperOptions;
import tools.jackson.databind.JsonNode;

/** Published plants, with the designs that an independent implementation on CVXOPT computed for them. */
public final class KnownDesigns {
    /** The paper's pins, as changes to {@link smpclab.formats.Samples}. */
    public static final String PAPER_TUBE =
            "design.lambda = 0.7503; design.Wx = [[10.9264, -3.7386], [-3.7386, 3.8143]]";

    private static final JsonNode ALL = load();

    private KnownDesigns() {}

    public static Experiment experiment(String name) {
        return ExperimentFile.read(PaperOptions.in(ALL.get(name).get("experiment")));
    }

    static JsonNode expected(String name, String part) {
        return ALL.get(name).get(part);
    }

    public static Check check(Design design, String name) {
        return design.checks().stream()
                .filter(check -> check.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static List<String> failed(Design design) {
        return design.checks().stream()
                .filter(check -> !check.holds())
                .map(Check::name)
                .toList();
    }

    /** (rN − ρ)·det(Wx)^(1/2n). */
    static double terminalSize(Design design) {
        double logDeterminant = Cholesky.of(design.wx()).orElseThrow().logDeterminant();
        return (design.rN() - design.rho())
                * Math.exp(logDeterminant / 2 / design.wx().rows());
    }

    private static JsonNode load() {
        try (InputStream file = KnownDesigns.class.getResourceAsStream("cvxopt-designs.json")) {
            return Json.parse(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
