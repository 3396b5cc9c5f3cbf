package io.multicell.traces.array;

/**
 * @param type in words that follow "holds"
 * @param mayBeChannel whether it is, or could hide, a matrix of numbers
 * @param advice how to get at its numbers. It may end in a line to paste, so nothing must follow it.
 */
record Unusable(int[] shape, String type, boolean mayBeChannel, String advice) implements FileContent {
    static final String TEXT = "text";
    static final String ADVICE =
            "save the gains as a plain array, with H = double(full(H)); save('plain.mat', 'H', '-v7')"
                    + " in MATLAB or Octave, or numpy.save('plain.npy', h * 1.0)";
    static final String JOIN_FIELDS = "load it as h, and with its fields' names in place of re and im, save it with"
            + " numpy.save('plain.npy', h['re'].astype(float) + 1j * h['im'])";

    Unusable(int[] shape, String type, String advice) {
        this(shape, type, !type.equals(TEXT) && shape.length >= 2 && Block.entries(shape) > 1, advice);
    }

    Unusable(int[] shape, String type) {
        this(shape, type, ADVICE);
    }

    /** Of which not even the shape is known. */
    Unusable(String type) {
        this(new int[0], type, !type.equals(TEXT) && !type.equals("a MATLAB string"), ADVICE);
    }
}
