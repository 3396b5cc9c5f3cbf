package io.multicell.precoding.cone;

import java.util.Arrays;

/** Sets of variables, as ascending arrays. */
final class IndexSets {
    private IndexSets() {}

    /** The set of these indices; reorders its argument. */
    static int[] distinct(int[] indices) {
        Arrays.sort(indices);
        int count = 0;
        for (int index : indices) {
            if (count == 0 || indices[count - 1] != index) {
                indices[count++] = index;
            }
        }
        return count == indices.length ? indices : Arrays.copyOf(indices, count);
    }
}
