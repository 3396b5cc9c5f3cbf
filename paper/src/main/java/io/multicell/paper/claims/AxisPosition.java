package io.multicell.paper.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Where on a figure's axis a claim is tested.
 *
 * @param axis how to name places on that axis, with %s for the value or values
 */
public record AxisPosition(String axis, String value) {
    public String label() {
        return axis.replace("%s", value);
    }

    /** Names the chosen places, with neighbours joined: "0 dB, 10 to 30 dB". Empty if there are none. */
    static String ranges(List<AxisPosition> inOrder, Predicate<AxisPosition> chosen) {
        List<String> ranges = new ArrayList<>();
        int start = 0;
        while (start < inOrder.size()) {
            AxisPosition first = inOrder.get(start);
            int end = start + 1;
            if (chosen.test(first)) {
                while (end < inOrder.size()
                        && inOrder.get(end).axis.equals(first.axis)
                        && chosen.test(inOrder.get(end))) {
                    end++;
                }
                String rest =
                        end - start == 1 ? "" : (end - start == 2 ? " and " : " to ") + inOrder.get(end - 1).value;
                ranges.add(new AxisPosition(first.axis, first.value + rest).label());
            }
            start = end;
        }
        return String.join(", ", ranges);
    }
}
