package io.multicell.schemes.solver;

import io.multicell.phy.Vectors;
import io.multicell.schemes.SchemeError;
import org.jspecify.annotations.Nullable;

/** Checks what a scheme of a public form returns. */
final class Answers {
    private Answers() {}

    /**
     * Finite vectors of the given shape. They are a copy, because they may wait while the scheme reuses its arrays.
     *
     * @param what such as "mine returned w", for the {@link SchemeError}
     */
    static double[][] checkedCopy(String what, double @Nullable [][] vectors, int count, int reals) {
        checkLength(what, vectors == null ? 0 : vectors.length, count);
        double[][] copy = new double[count][];
        for (int i = 0; vectors != null && i < count; i++) {
            String place = what + "[" + i + "]";
            checkLength(place, vectors[i] == null ? 0 : vectors[i].length, reals);
            copy[i] = vectors[i].clone();
            if (!Double.isFinite(Vectors.power(copy[i]))) {
                throw new SchemeError(place + " with a power that is not finite");
            }
        }
        return copy;
    }

    static void checkLength(String what, int length, int expected) {
        if (length != expected) {
            throw new SchemeError(what + " of length " + length + ", not " + expected);
        }
    }
}
