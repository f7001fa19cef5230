package smpclab.reports;

import static smpclab.reports.Cell.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Checks;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.Signal;
import smpclab.engine.result.Check;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.DesignSummary;
import smpclab.engine.result.Plan;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.formats.Example;
import smpclab.formats.Examples;
import smpclab.formats.Json;
import tools.jackson.databind.JsonNode;

/** The tables of what is known before any run, and of what was published. */
public final class DesignTables {
    private DesignTables() {}

    /** Each controller's plan at the start. */
    public static Table plans(Result result) {
        Table.Builder table = Table.builder("plans", "First plans")
                .note("Δr is how far the plan relaxes its sets; 0 is not at all.")
                .controller("Controller")
                .numbers(CostUnit.of(result).title("Planned cost"), "Δr");
        for (Signal input : result.experiment().plant().inputs()) {
            table.numbers("First " + input.title());
        }
        for (ControllerResult controller : result.controllers()) {
            List<Cell> cells = new ArrayList<>(List.of(text(controller.name())));
            Plan plan = controller.plan();
            if (plan != null) {
                cells.add(Cell.number(plan.objective()));
                cells.add(Cell.of(plan.deltaR(), Numbers.fixed(plan.deltaR(), 3)));
                // An input that no plan moves has no size of its own, so the largest of all stands in for it.
                Arrays.stream(plan.v().row(0).toArray())
                        .forEach(input ->
                                cells.add(Cell.computed(input, 1e-3 * plan.v().largestMagnitude(), 6)));
            }
            table.shortRow(cells, plan != null ? "" : Outcomes.isFeasible(controller) ? "makes no plan" : "infeasible");
        }
        return table.build();
    }

    public static Table design(Result result) {
        DesignSummary design = result.design();
        Table.Builder table = Table.builder("design", "Design")
                .note("With the " + Words.keyword(design.tube()) + " tube."
                        + (usesTube(result)
                                ? ""
                                : " No controller takes its margins from it: the radii only give Δr its unit."))
                .texts("Quantity", "Symbol")
                .numbers("Value");
        table.row(text("Contraction in a step"), text("λ"), Cell.number(design.lambda()));
        table.row(text("Radius that the risk needs"), text("ρ"), Cell.number(design.rho()));
        table.row(text("Radius within the state limits"), text("rx"), radius(design.rx()));
        table.row(text("Radius within the input limits"), text("ru"), radius(design.ru()));
        if (design.nu() != null) {
            table.row(text("Weight of the terminal cost"), text("ν"), Cell.number(design.nu()));
        }
        return table.build();
    }

    private static Cell radius(@Nullable Double radius) {
        return radius == null ? text("no limit") : Cell.number(radius);
    }

    /** Each controller with the settings that it ran with. */
    public static Table controllers(Result result) {
        Table.Builder table = Table.builder("controllers", "Controllers")
                .controller("Controller")
                .texts("Scheme", "Sets", "First input", "Terminal condition", "Relaxes")
                .numbers("Penalty μ", "β")
                .texts("Tightening", "Certified");
        boolean anyOffsetFree = result.experiment().controllers().stream().anyMatch(spec -> spec.offsetFree() != null);
        boolean anyScaled = result.experiment().controllers().stream().anyMatch(spec -> spec.marginScale() != 1);
        if (anyScaled) {
            table.numbers("Margin scale");
        }
        if (anyOffsetFree) {
            table.numbers("Offset-free α");
        }
        for (ControllerResult controller : result.controllers()) {
            ControllerSpec spec = Outcomes.spec(result, controller);
            Scheme scheme = spec.scheme();
            List<Cell> cells = new ArrayList<>(List.of(
                    text(spec.name()),
                    text(scheme.title()
                            + (spec.scenarios() == null ? "" : ", " + Words.count(spec.scenarios(), "scenario"))),
                    option(scheme.plans(), spec.sets()),
                    option(scheme.plans(), spec.firstInput()),
                    option(scheme.plans(), spec.terminal()),
                    option(scheme.relaxes(), spec.relax()),
                    Cell.number(spec.mu()),
                    Cell.number(spec.beta()),
                    option(scheme.isStochastic(), spec.tightening()),
                    text(
                            Outcomes.isCertified(
                                            result, controller, result.design().certified())
                                    ? "yes"
                                    : "no")));
            if (anyScaled) {
                cells.add(scheme.has(Scheme.Option.MARGIN_SCALE) ? Cell.number(spec.marginScale()) : Cell.NONE);
            }
            if (anyOffsetFree) {
                cells.add(Cell.number(spec.offsetFree()));
            }
            table.row(cells);
        }
        return table.build();
    }

    private static Cell option(boolean applies, Enum<?> value) {
        return applies ? text(Words.keyword(value)) : Cell.NONE;
    }

    /** Such as "Certified: MS-SMPC. Not certified: IS-SMPC." */
    public static String certification(Result result) {
        Map<String, List<String>> names = new LinkedHashMap<>();
        for (ControllerResult controller : result.controllers()) {
            names.computeIfAbsent(status(result, controller), key -> new ArrayList<>())
                    .add(controller.name());
        }
        return names.entrySet().stream()
                .map(group -> group.getKey() + ": " + Words.series(group.getValue(), "and") + ".")
                .collect(Collectors.joining(" "));
    }

    private static String status(Result result, ControllerResult controller) {
        if (controller.calibration() != null) {
            return "Tuned to a measured risk, so no check applies";
        }
        if (!Outcomes.spec(result, controller).scheme().promises()) {
            return "No promise, so nothing to certify";
        }
        return Outcomes.isCertified(result, controller, result.design().certified()) ? "Certified" : "Not certified";
    }

    /** The checks that the promise of some controller rests on. */
    public static List<Check> neededChecks(Result result) {
        return Checks.needed(
                result.design().checks(), result.experiment(), result.design().tube());
    }

    /** Whether any controller has its margins or its sets from the tube. */
    public static boolean usesTube(Result result) {
        return result.experiment().controllers().stream()
                .anyMatch(spec -> spec.usesEllipsoids()
                        || (spec.scheme().isStochastic() && spec.tightening() == ControllerSpec.Tightening.JOINT));
    }

    /** A matrix that the user gave. */
    public static Table matrix(String name, String symbol, Matrix matrix, List<Signal> rows, List<Signal> columns) {
        return matrix(name, symbol, matrix, rows, columns, Vector.zeros(columns.size()));
    }

    /** The matrices of the design. An entry that is only rounding error reads 0, in any units. */
    public static List<Table> computedMatrices(Result result) {
        DesignSummary design = result.design();
        List<Signal> x = result.experiment().plant().states();
        List<Signal> u = result.experiment().plant().inputs();
        List<Table> tables = new ArrayList<>(List.of(
                matrix("Gain", "K", design.k(), u, x, diagonalPower(design.wx(), 0.5)),
                matrix("Shape of the state's ellipsoid", "Wx", design.wx(), x, x, diagonalPower(design.wx(), -0.5))));
        Matrix wu = design.wu();
        if (wu != null) {
            tables.add(matrix("Shape of the input's ellipsoid", "Wu", wu, u, u, diagonalPower(wu, -0.5)));
        }
        return tables;
    }

    private static Vector diagonalPower(Matrix shape, double exponent) {
        return Vector.of(shape.rows(), i -> shape.get(i, i) > 0 ? Math.pow(shape.get(i, i), exponent) : 0);
    }

    /** Times its column's factor, each entry of a row has the same unit. A factor of 0 leaves a column as it is. */
    private static Table matrix(
            String name, String symbol, Matrix matrix, List<Signal> rows, List<Signal> columns, Vector factors) {
        Table.Builder table = Table.builder(symbol, name + ", " + symbol).texts(symbol);
        columns.forEach(signal -> table.numbers(signal.name()));
        for (int i = 0; i < matrix.rows(); i++) {
            Vector row = matrix.row(i);
            double size =
                    Vector.of(row.size(), j -> row.get(j) * factors.get(j)).norm();
            List<Cell> cells = new ArrayList<>(List.of(text(rows.get(i).name())));
            for (int j = 0; j < row.size(); j++) {
                cells.add(Cell.computed(row.get(j), factors.get(j) > 0 ? size / factors.get(j) : 0, 6));
            }
            table.row(cells);
        }
        return table.build();
    }

    public static Table checks(Result result) {
        Table.Builder table = Table.builder("checks", "Design checks")
                .note(certification(result))
                .texts("Check", "Outcome")
                .numbers("Margin")
                .texts("Finding");
        for (Check check : neededChecks(result)) {
            Double margin = check.margin();
            table.row(
                    text(check.name()),
                    text(check.holds() ? "holds" : "fails").alarmIf(!check.holds()),
                    margin == null ? Cell.NONE : Cell.of(margin, Numbers.fixed(100 * margin, 1) + " %"),
                    text(check.message()));
        }
        return table.build();
    }

    /** The published figures beside ours, where the result is that of an example which has some. */
    public static Table published(Result result) {
        Table.Builder table = Table.builder("published", "Comparison with the paper")
                .texts("Figure")
                .numbers("Published", "This lab");
        Examples.publishedFor(result).ifPresent(example -> {
            table.note("Published by " + example.source());
            JsonNode tree = Json.mapper().valueToTree(result);
            for (Example.Figure figure : example.published()) {
                int decimals = figure.value().scale();
                double published = figure.value().doubleValue();
                table.row(
                        text(figure.label()),
                        Cell.of(published, Numbers.fixed(published, decimals)),
                        figure.ours(tree)
                                .map(ours -> Cell.of(ours, Numbers.fixed(ours, decimals)))
                                .orElse(Cell.NONE));
            }
        });
        return table.build();
    }
}
