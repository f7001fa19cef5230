package smpclab.bench.engine;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * ECOS 2.0.10 through the foreign function API, at its default tolerances: minimise cᵀx subject to Ax = b and h − Gx in
 * the cones. It is set up once, and then only b changes. Its memory lives as long as the benchmark's JVM.
 */
final class Ecos {
    /** Places of fields, in 8-byte words, in the workspace and the settings of this version. */
    private static final int X = 4;

    private static final int B = 31;
    private static final int A_EQUILIBRATION = 36;
    private static final int SETTINGS = 58;
    private static final int VERBOSE = 11;

    private static final SymbolLookup LIBRARY = load();
    private static final MethodHandle SETUP = function(
            "ECOS_setup",
            FunctionDescriptor.of(
                    ADDRESS, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, ADDRESS, JAVA_LONG, ADDRESS,
                    ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS));
    private static final MethodHandle SOLVE = function("ECOS_solve", FunctionDescriptor.of(JAVA_LONG, ADDRESS));

    private final MemorySegment workspace;
    private final MemorySegment x;
    private final MemorySegment b;
    private final MemorySegment equilibration;

    /** The rows of G are the half-spaces, and then the cones of the given sizes. */
    Ecos(double[] c, SparseRows a, SparseRows g, int halfSpaces, List<Integer> coneSizes) {
        Arena arena = Arena.global();
        try {
            MemorySegment pointer = (MemorySegment) SETUP.invokeExact(
                    (long) c.length,
                    (long) g.count(),
                    (long) a.count(),
                    (long) halfSpaces,
                    (long) coneSizes.size(),
                    arena.allocateFrom(
                            JAVA_LONG,
                            coneSizes.stream().mapToLong(size -> size).toArray()),
                    0L,
                    arena.allocateFrom(JAVA_DOUBLE, g.values()),
                    arena.allocateFrom(JAVA_LONG, g.columnStarts(c.length)),
                    arena.allocateFrom(JAVA_LONG, g.rowIndices()),
                    arena.allocateFrom(JAVA_DOUBLE, a.values()),
                    arena.allocateFrom(JAVA_LONG, a.columnStarts(c.length)),
                    arena.allocateFrom(JAVA_LONG, a.rowIndices()),
                    arena.allocateFrom(JAVA_DOUBLE, c),
                    arena.allocateFrom(JAVA_DOUBLE, g.rightSides()),
                    arena.allocateFrom(JAVA_DOUBLE, a.rightSides()));
            workspace = pointer.reinterpret(8L * (SETTINGS + 1));
        } catch (Throwable e) {
            throw new IllegalStateException("ECOS could not be set up.", e);
        }
        field(SETTINGS, VERBOSE + 1).setAtIndex(JAVA_LONG, VERBOSE, 0);
        x = field(X, c.length);
        b = field(B, a.count());
        equilibration = field(A_EQUILIBRATION, a.count());
    }

    private MemorySegment field(int word, int length) {
        return workspace.getAtIndex(ADDRESS, word).reinterpret(8L * length);
    }

    /** Changes b in place, as ECOS's own updates of single entries do: cheaper for it than ECOS_updateData. */
    void setRightSide(int row, double value) {
        b.setAtIndex(JAVA_DOUBLE, row, value / equilibration.getAtIndex(JAVA_DOUBLE, row));
    }

    void solve() {
        try {
            SOLVE.invoke(workspace);
        } catch (Throwable e) {
            throw new IllegalStateException("ECOS failed.", e);
        }
    }

    double variable(int index) {
        return x.getAtIndex(JAVA_DOUBLE, index);
    }

    private static MethodHandle function(String name, FunctionDescriptor signature) {
        return Linker.nativeLinker().downcallHandle(LIBRARY.find(name).orElseThrow(), signature);
    }

    private static SymbolLookup load() {
        boolean mac = System.getProperty("os.name").startsWith("Mac");
        String resource = mac ? "/natives/osx_arm64/libecos.dylib" : "/natives/linux_64/libecos.so";
        try (InputStream library = Ecos.class.getResourceAsStream(resource)) {
            if (library == null) {
                throw new IllegalStateException("ECOS is not on the class path. Start this with ./lab bench.");
            }
            Path file = Files.createTempFile("ecos", ".lib");
            file.toFile().deleteOnExit();
            Files.copy(library, file, StandardCopyOption.REPLACE_EXISTING);
            return SymbolLookup.libraryLookup(file, Arena.global());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
