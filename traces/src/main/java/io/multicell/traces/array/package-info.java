/** Finds and unpacks the arrays in files of NumPy, MATLAB and HDF5, whatever they mean. */
@NullMarked
package io.multicell.traces.array;

import org.jspecify.annotations.NullMarked;
