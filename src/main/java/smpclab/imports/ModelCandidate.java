package smpclab.imports;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.validation.SizeLimits;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Contents.TimeDomain;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.UsualNames.Family;
import smpclab.imports.contents.Variable;

/**
 * A and B of one model in a source: those of one struct or function, named in one way. One of the two may be missing.
 *
 * @param sampledAt the sample time, where this continuous model stands for the discrete one that was made from it
 */
record ModelCandidate(
        String scope,
        Family family,
        @Nullable Variable a,
        @Nullable Variable b,
        double sampledAt) {
    static List<ModelCandidate> all(List<Variable> variables) {
        List<Variable> named = variables.stream()
                .filter(v -> Family.of(Part.A, v.field()).isPresent()
                        || Family.of(Part.B, v.field()).isPresent())
                .limit(400)
                .toList();
        List<ModelCandidate> models = new ArrayList<>();
        for (String scope : named.stream().map(Variable::scope).distinct().toList()) {
            for (Family family : Family.values()) {
                Variable a = only(named, scope, Part.A, family);
                Variable b = only(named, scope, Part.B, family);
                // Within a function, A = [] and A = None are placeholders, and an A that is not square is a
                // constraint's.
                boolean other = a != null
                        && a.readable()
                        && !isSquare(a.matrix())
                        && (family == Family.LOWER_CASE || !scope.isEmpty())
                        && named.size() > 2;
                boolean numbers =
                        Stream.of(a, b).allMatch(matrix -> matrix == null || matrix.isNumber() || !matrix.readable())
                                || (a != null && a.isNumber());
                boolean parameters = family == Family.LOWER_CASE
                        && numbers
                        && (scope.isEmpty() || named.size() > 2)
                        && (a == null || a.readable() || variables.size() > 2);
                if ((a != null || (b != null && family != Family.GREEK)) && !parameters && !other) {
                    models.add(new ModelCandidate(scope, family, a, b, 0));
                }
            }
        }
        return models;
    }

    static boolean isSquare(Matrix matrix) {
        return matrix.rows() == matrix.columns() && matrix.rows() > 0 && !Double.isNaN(matrix.get(0, 0));
    }

    private static @Nullable Variable only(List<Variable> candidates, String scope, Part part, Family family) {
        List<Variable> matching = candidates.stream()
                .filter(variable -> variable.scope().equals(scope) && family.names(part, variable.field()))
                .toList();
        return matching.isEmpty() ? null : Choices.single(matching, part);
    }

    boolean isComplete() {
        return a != null && b != null;
    }

    boolean isReadable() {
        return Stream.of(a, b).allMatch(matrix -> matrix == null || matrix.readable());
    }

    /** The struct or function that it is in, or else the name of its A. */
    String name() {
        return scope.isEmpty()
                ? Objects.requireNonNull(a == null ? b : a).name()
                : scope.substring(0, scope.length() - 1);
    }

    List<Optional<Matrix>> values() {
        return Stream.of(a, b)
                .map(variable -> Optional.ofNullable(variable).map(Variable::values))
                .toList();
    }

    /** Whether the source samples this model from another, or has given its A another value before. */
    boolean isDerived(Contents contents) {
        return a != null
                && (sampledAt > 0
                        || contents.has(new Contents.OtherUse(a.name(), Part.E))
                        || contents.samplings().stream()
                                .anyMatch(hold -> hold.sampledA().equals(a.values())));
    }

    boolean lacksParameter() {
        return Stream.of(a, b).anyMatch(matrix -> matrix != null && matrix.lacksParameter());
    }

    /** Whether a variable is this model's A with further states, such as an integrator's. */
    boolean isExtendedBy(Variable other) {
        return a != null
                && other.field().startsWith("A")
                && other.scope().equals(scope)
                && isCorner(a.values(), other.values());
    }

    /** What the source says of this model, or else of one with fewer or more states that has the same time domain. */
    List<TimeDomain> evidence(Contents contents) {
        Matrix own = a == null ? null : a.values();
        return Choices.firstOf(
                contents.domains(),
                domain -> a != null && (domain.a() == null || domain.a().equals(own)),
                domain -> isCorner(domain.a(), own) || isCorner(own, domain.a()));
    }

    private static boolean isCorner(@Nullable Matrix small, @Nullable Matrix large) {
        return small != null
                && large != null
                && isSquare(small)
                && isSquare(large)
                && small.rows() > 1
                && small.rows() < large.rows()
                && large.rows() <= 2 * SizeLimits.STATES
                && small.equals(Matrix.of(small.rows(), small.rows(), large::get));
    }

    /** By its use and its name. Empty where neither shows it, or where they disagree. */
    Optional<Boolean> continuous(Contents contents) {
        if (sampledAt > 0) {
            return Optional.of(true);
        }
        Set<Boolean> claims =
                evidence(contents).stream().map(TimeDomain::continuous).collect(Collectors.toCollection(HashSet::new));
        if (family == Family.CONTINUOUS || family == Family.DISCRETE || (family == Family.GREEK && claims.isEmpty())) {
            claims.add(family == Family.CONTINUOUS);
        }
        return claims.size() == 1 ? claims.stream().findFirst() : Optional.empty();
    }

    /** The continuous model, where this one is exactly its zero-order hold. */
    ModelCandidate beforeSampling(Contents contents) {
        for (Contents.Sampling hold : contents.samplings()) {
            if (a != null
                    && b != null
                    && hold.sampledA().equals(a.values())
                    && hold.sampledB().equals(b.values())) {
                Variable continuousA = Variable.of(a.name(), hold.a());
                return new ModelCandidate(scope, family, continuousA, Variable.of(b.name(), hold.b()), hold.time());
            }
        }
        return this;
    }
}
