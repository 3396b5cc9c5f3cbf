package io.multicell.traces.array;

import java.util.function.IntFunction;

/**
 * MATLAB's cell array or struct array.
 *
 * @param element by position, with the first index running fastest
 */
record CellArray(int[] shape, boolean ofStructs, IntFunction<FileContent> element) implements FileContent {}
