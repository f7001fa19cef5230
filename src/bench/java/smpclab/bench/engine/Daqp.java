package smpclab.bench.engine;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;

/**
 * DAQP 0.8.3 through the foreign function API, at its default tolerances: minimise ½·xᵀHx subject to lower ≤ A·x ≤ upper.
 * It is set up once. A solve writes the bounds into the workspace and calls the inner solver, with none of the checks,
 * clocks and copies of daqp_solve. Its memory lives as long as the benchmark's JVM.
 */
final class Daqp {
    static final double INFINITY = 1e30;

    private static final int OPTIMAL = 1;

    // Offsets in bytes, by include/types.h of this version: in a DAQPProblem,
    private static final int VARIABLES = 0;
    private static final int ROWS = 4;
    private static final int SIMPLE = 8;
    private static final int HESSIAN = 16;
    private static final int A = 32;
    private static final int UPPER = 40;
    private static final int LOWER = 48;
    private static final int PROBLEM_SIZE = 80;

    // and in a DAQPWorkspace.
    private static final int SCALED_UPPER = 32;
    private static final int SCALED_LOWER = 40;
    private static final int SCALING = 72;
    private static final int X = 88;
    private static final int U = 120;
    private static final int REUSED = 168;
    private static final int PROXIMAL = 208;
    private static final int WORKSPACE_SIZE = 272;

    private static final SymbolLookup LIBRARY = load();
    private static final MethodHandle SETUP =
            function("setup_daqp", FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS));
    private static final MethodHandle SOLVE = function("daqp_ldp", FunctionDescriptor.of(JAVA_INT, ADDRESS));
    private static final MethodHandle DEACTIVATE =
            function("daqp_deactivate_constraints", FunctionDescriptor.ofVoid(ADDRESS));
    private static final MethodHandle RESET = function("reset_daqp_workspace", FunctionDescriptor.ofVoid(ADDRESS));

    private final MemorySegment workspace = Arena.global().allocate(WORKSPACE_SIZE, 8);
    private final int rows;
    private final MemorySegment upper;
    private final MemorySegment lower;

    /** R·x, for H = RᵀR. */
    private final MemorySegment u;

    /** The first rows of R⁻¹. */
    private final double[][] firstRows;

    /**
     * @param simple how many of the first rows of A are those of the identity
     * @param wanted how many of the first entries of x a solve gives
     */
    Daqp(Matrix hessian, Matrix a, int simple, int wanted) {
        int n = hessian.rows();
        rows = a.rows();
        MemorySegment problem = Arena.global().allocate(PROBLEM_SIZE, 8);
        problem.set(JAVA_INT, VARIABLES, n);
        problem.set(JAVA_INT, ROWS, rows);
        problem.set(JAVA_INT, SIMPLE, simple);
        problem.set(ADDRESS, HESSIAN, copy(hessian));
        problem.set(ADDRESS, A, copy(Matrix.of(rows - simple, n, (i, j) -> a.get(simple + i, j))));
        // The setup ends early if x = 0 keeps the bounds.
        problem.set(ADDRESS, LOWER, copy(Matrix.of(rows, 1, (i, j) -> 1)));
        problem.set(ADDRESS, UPPER, copy(Matrix.of(rows, 1, (i, j) -> 2)));
        int status;
        try {
            status = (int) SETUP.invokeExact(problem, workspace, MemorySegment.NULL);
        } catch (Throwable e) {
            throw new IllegalStateException("DAQP could not be called.", e);
        }
        if (status < 0 || workspace.get(JAVA_INT, PROXIMAL) > 0) {
            throw new IllegalStateException("DAQP's setup gave " + status + ", or found the cost not strictly convex.");
        }
        upper = field(SCALED_UPPER, rows);
        lower = field(SCALED_LOWER, rows);
        u = field(U, n);
        firstRows = firstRows(wanted);
    }

    /** DAQP's own back-substitution, applied to each unit vector. */
    private double[][] firstRows(int wanted) {
        MethodHandle toSolution = function("ldp2qp_solution", FunctionDescriptor.ofVoid(ADDRESS));
        MemorySegment x = field(X, u.byteSize() / 8);
        double[][] first = new double[wanted][(int) (u.byteSize() / 8)];
        for (int j = 0; j < first[0].length; j++) {
            u.fill((byte) 0).setAtIndex(JAVA_DOUBLE, j, 1);
            try {
                toSolution.invokeExact(workspace);
            } catch (Throwable e) {
                throw new IllegalStateException("DAQP could not be called.", e);
            }
            for (int i = 0; i < wanted; i++) {
                first[i][j] = x.getAtIndex(JAVA_DOUBLE, i);
            }
        }
        return first;
    }

    /** What DAQP multiplied each row by. The bounds of a solve must be in that scale. */
    Vector scale() {
        return Vector.of(field(SCALING, rows).toArray(JAVA_DOUBLE));
    }

    /**
     * Solves with both bounds less a shift, from the last active set and its factors.
     *
     * @param sum gains the first entries of x
     * @return whether there is a solution
     */
    boolean solve(double[] least, double[] most, double[] shift, double[] sum) {
        for (int i = 0; i < shift.length; i++) {
            lower.setAtIndex(JAVA_DOUBLE, i, least[i] - shift[i]);
            upper.setAtIndex(JAVA_DOUBLE, i, most[i] - shift[i]);
        }
        workspace.set(JAVA_INT, REUSED, 0);
        int status;
        try {
            status = (int) SOLVE.invokeExact(workspace);
        } catch (Throwable e) {
            throw new IllegalStateException("DAQP could not be called.", e);
        }
        if (status != OPTIMAL) {
            forget();
            return false;
        }
        for (int i = 0; i < sum.length; i++) {
            double[] row = firstRows[i];
            double entry = 0;
            for (int j = 0; j < row.length; j++) {
                entry += row[j] * u.getAtIndex(JAVA_DOUBLE, j);
            }
            sum[i] += entry;
        }
        return true;
    }

    /** Empties the active set. */
    void forget() {
        try {
            DEACTIVATE.invokeExact(workspace);
            RESET.invokeExact(workspace);
        } catch (Throwable e) {
            throw new IllegalStateException("DAQP could not be called.", e);
        }
    }

    private MemorySegment field(int offset, long length) {
        return workspace.get(ADDRESS, offset).reinterpret(8 * length);
    }

    private static MemorySegment copy(Matrix matrix) {
        return Arena.global().allocateFrom(JAVA_DOUBLE, matrix.toFlatArray());
    }

    /** A critical call costs no more than one from C. */
    private static MethodHandle function(String name, FunctionDescriptor signature) {
        return Linker.nativeLinker()
                .downcallHandle(LIBRARY.find(name).orElseThrow(), signature, Linker.Option.critical(false));
    }

    /** The solver is part of a Python extension. That loads only where Python's symbols are global, but calls none. */
    private static SymbolLookup load() {
        String prefix = System.getenv("LAB_DAQP");
        if (prefix == null) {
            throw new IllegalStateException("LAB_DAQP does not name DAQP's folder. Start this with ./lab bench.");
        }
        Path lib = Path.of(prefix, "lib");
        Path python = lib.resolve("libpython3.10.so");
        Linker linker = Linker.nativeLinker();
        int lazyAndGlobal = 0x101;
        try {
            linker.downcallHandle(
                            linker.defaultLookup().find("dlopen").orElseThrow(),
                            FunctionDescriptor.of(ADDRESS, ADDRESS, JAVA_INT))
                    .invoke(Arena.global().allocateFrom(python.toString()), lazyAndGlobal);
        } catch (Throwable e) {
            throw new IllegalStateException(python + " could not be loaded.", e);
        }
        return SymbolLookup.libraryLookup(only(lib.resolve("python3.10/site-packages"), "daqp.*.so"), Arena.global());
    }

    private static Path only(Path folder, String pattern) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, pattern)) {
            return files.iterator().next();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
