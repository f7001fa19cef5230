package smpclab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import smpclab.cli.Main;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;

class ArchitectureTest {
    /** Each may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "engine.algebra",
            "engine.text",
            "engine.validation",
            "engine.equations",
            "engine.model",
            "engine.result",
            "engine.design",
            "engine.solver",
            "engine.noise",
            "engine.margins",
            "engine.control",
            "engine.description",
            "engine.audit",
            "engine.simulation",
            "engine.calibration",
            "engine.review",
            "engine.study",
            "formats",
            "imports",
            "reports",
            "grading",
            "database",
            "ui",
            "accounts",
            "jobs",
            "library",
            "results",
            "archive",
            "courses",
            "admin",
            "server",
            "cli");

    private static final JavaClasses MAIN = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void layersDependOnlyDownwards() {
        classes()
                .that()
                .resideOutsideOfPackage("db.migration")
                .should()
                .resideInAnyPackage(packages(LAYERS))
                .check(MAIN);
        for (int i = 0; i + 1 < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(0, i + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(i + 1, LAYERS.size())))
                    .check(MAIN);
        }
    }

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "smpclab." + layer + "..").toArray(String[]::new);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("smpclab.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void theEngineIsPlainJavaAndMathematics() {
        classes()
                .that()
                .resideInAPackage("smpclab.engine..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "smpclab.engine..", "java..", "org.jspecify..", "org.ojalgo..", "org.apache.commons..")
                .check(MAIN);
    }

    @Test
    void filesAreReadWithoutTheServersFrameworks() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of("formats", "imports", "reports", "grading")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "jakarta..", "com.vaadin..")
                .check(MAIN);
    }

    @Test
    void theSolverKnowsNothingOfSchemes() {
        noClasses()
                .that()
                .resideInAPackage("smpclab.engine.solver")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                                "smpclab.engine.design", "smpclab.engine.result")
                        .or(JavaClass.Predicates.belongToAnyOf(Scheme.class, ControllerSpec.class, Experiment.class)))
                .check(MAIN);
    }

    /** A switch reads the constants from a class of the compiler's, and stops the build when one is added. */
    @Test
    void aTraitOfASchemeIsOnlySwitchedOver() {
        noClasses()
                .that(DescribedPredicate.<JavaClass>describe(
                        "are written by hand",
                        type -> !type.isAnonymousClass()
                                && !type.getName().matches(".*\\$\\d+")
                                && !type.getName().startsWith(Scheme.class.getName())))
                .should()
                .accessFieldWhere(DescribedPredicate.describe(
                        "is a value of a trait",
                        access -> JavaClass.Predicates.belongToAnyOf(
                                        Scheme.Start.class,
                                        Scheme.Relaxation.class,
                                        Scheme.Margin.class,
                                        Scheme.Promise.class)
                                .test(access.getTargetOwner())))
                .check(MAIN);
    }

    /** These functions of Math may differ in their last bit from machine to machine. StrictMath's do not. */
    @Test
    void theEngineGivesTheSameBitsEverywhere() {
        Set<String> loose = Set.of(
                "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "exp", "expm1", "log", "log10", "log1p", "pow",
                "cbrt", "hypot", "sinh", "cosh", "tanh");
        noClasses()
                .that()
                .resideInAPackage("smpclab.engine..")
                .should()
                .callMethodWhere(DescribedPredicate.<JavaMethodCall>describe(
                        "a function of Math that is not exact",
                        call -> call.getTargetOwner().isEquivalentTo(Math.class) && loose.contains(call.getName())))
                .check(MAIN);
    }

    @Test
    void everyPackageDeclaresItsNullness() {
        assertThat(MAIN.stream().map(JavaClass::getPackage).distinct())
                .allMatch(found -> found.isAnnotatedWith(NullMarked.class), "is @NullMarked");
    }
}
