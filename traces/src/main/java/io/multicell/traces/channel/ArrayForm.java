package io.multicell.traces.channel;

import io.multicell.traces.array.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * What is known of a stored array before its numbers are read.
 *
 * @param shape the axis of the files, that of the variables, those of the cells, and the elements' own
 * @param cellAxes how many of them are the cells'
 * @param matlab trailing axes of length 1 are not stored
 */
record ArrayForm(int[] shape, FileSet files, boolean stacksVariables, int cellAxes, boolean complex, boolean matlab) {
    int rank() {
        return shape.length;
    }

    int length(int axis) {
        return axis < shape.length ? shape[axis] : 1;
    }

    @Override
    public String toString() {
        List<String> leading = new ArrayList<>();
        if (files.stacked()) {
            leading.add("the files");
        }
        if (stacksVariables) {
            leading.add("the variables");
        }
        if (cellAxes > 0) {
            leading.add("the cell or struct arrays");
        }
        return "the array's axes have lengths " + Variable.text(shape)
                + (leading.isEmpty() ? "" : " (first those of " + String.join(", then ", leading) + ")");
    }
}
