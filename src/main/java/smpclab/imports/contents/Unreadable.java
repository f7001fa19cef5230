package smpclab.imports.contents;

import smpclab.engine.text.Words;

/** Why one variable has no value. It matters only if the variable turns out to be a part of the plant. */
public final class Unreadable extends RuntimeException {
    public static final String NEVER_RUN = "a script is read, never run.";
    static final String NO_ARGUMENT = ", which gets its value from no call that the lab can follow.";
    public static final String SEVERAL = "has a transfer function with several inputs or outputs. Give its A, B and C.";
    public static final String SAVE_MODEL =
            "Take its matrices out and save those: [A, B, C] = ssdata(sys); Ts = sys.Ts; save('for-smpc-lab.mat', 'A', 'B', 'C', 'Ts', '-v7').";

    /** Takes whole sentences that name the cause and the remedy. */
    public Unreadable(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    public static Unreadable complex(String where) {
        return new Unreadable(where + " holds complex numbers, and a plant is real. Give a real form of the model;"
                + " if the imaginary parts are only rounding errors, take the real part.");
    }

    public static Unreadable truncated(String where) {
        return new Unreadable(where + " is truncated with “...”, so values are missing. Save the matrix to a file, or"
                + " print all of it: mat2str(A, 17) in MATLAB, A.tolist() in NumPy, show(A) in Julia.");
    }

    public static Unreadable ragged(String where, int row, int length, int firstLength) {
        return new Unreadable(where + ": row " + row + " has " + length + (length == 1 ? " value" : " values")
                + ", but row 1 has " + firstLength + ". Give every row the same number of values, zeros included.");
    }

    public static Unreadable parameter(String where, String name) {
        return new Unreadable(where + " has the parameter " + name + NO_ARGUMENT);
    }

    public static Unreadable descriptor() {
        return new Unreadable(
                "It belongs to a descriptor model, E·ẋ = A·x + B·u. Make it explicit first: ss(sys, 'explicit').");
    }

    public static Unreadable object(String type) {
        String remedy = type.matches("(?i)(id|gen|u)?ss|tf|zpk") ? SAVE_MODEL : "Save its numbers as plain matrices.";
        return new Unreadable("It is an object of the class " + Words.quote(type)
                + ", which only the program that made it can open. " + remedy);
    }

    public static Unreadable notAMatrix(String kind) {
        return new Unreadable("It is " + kind + ", not a matrix of numbers. Save each matrix under its own name.");
    }
}
