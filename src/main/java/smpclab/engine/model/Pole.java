package smpclab.engine.model;

/** An eigenvalue of a real matrix. */
public record Pole(double real, double imaginary) {

    public double modulus() {
        return StrictMath.hypot(real, imaginary);
    }

    /** As users read it: 1.2, or 0.9 ± 0.5i with its conjugate. */
    public String label() {
        String first = Figures.of(real);
        return Math.abs(imaginary) <= 1e-7 * modulus() ? first : first + " ± " + Figures.of(Math.abs(imaginary)) + "i";
    }
}
