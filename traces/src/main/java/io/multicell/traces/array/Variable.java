package io.multicell.traces.array;

import io.multicell.input.Names;
import java.util.Arrays;

/**
 * One line in the list of a file's arrays. The elements of a cell or struct array share one.
 *
 * @param shape of the cells on its path and then of their first element
 * @param cellAxes how many of those axes are the cells'
 * @param floats whether it holds floating-point numbers, and so can be read
 * @param inCells whether a cell array, or a struct array of several elements, is on its path
 * @param ragged whether its elements differ in shape or kind
 */
public record Variable(
        String name,
        int[] shape,
        int cellAxes,
        String type,
        boolean floats,
        boolean complex,
        boolean inCells,
        boolean ragged) {
    public static String text(int[] shape) {
        return Names.shorten(Arrays.toString(shape));
    }

    /** Whatever struct or group it is in. */
    boolean isCalled(String word) {
        return name.substring(name.lastIndexOf('.') + 1).equalsIgnoreCase(word);
    }

    /** MATLAB gives a lone number two axes. */
    boolean isScalar() {
        return shape.length <= 2 && Block.entries(shape) <= 1;
    }

    /** With a further element of its cells. MATLAB saves one that is all zero as real. */
    Variable and(Variable other) {
        Variable shown = (other.floats && !floats) || (other.complex && !complex) ? other : this;
        boolean differs =
                floats != other.floats || cellAxes != other.cellAxes || !ArraysOnPath.alike(shape, other.shape, true);
        return new Variable(
                name, shown.shape, shown.cellAxes, shown.type, shown.floats, shown.complex, true, ragged || differs);
    }

    @Override
    public String toString() {
        return name + " " + Arrays.toString(shape);
    }
}
