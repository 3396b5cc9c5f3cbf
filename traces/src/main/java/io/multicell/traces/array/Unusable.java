package io.multicell.traces.array;

/**
 * @param type in words that follow "holds"
 * @param mayBeChannel whether it is, or could hide, a matrix of numbers
 */
record Unusable(int[] shape, String type, boolean mayBeChannel) implements FileContent {
    static final String TEXT = "text";
    static final String ADVICE = "save the gains as a plain array of complex numbers, with"
            + " numpy.save('h.npy', numpy.asarray(h, complex)), or in MATLAB H = double(full(H)); save h.mat H";

    Unusable(int[] shape, String type) {
        this(shape, type, !type.equals(TEXT) && shape.length >= 2 && Block.entries(shape) > 1);
    }

    /** Of which not even the shape is known. */
    Unusable(String type) {
        this(new int[0], type, !type.equals(TEXT) && !type.equals("a MATLAB string"));
    }
}
