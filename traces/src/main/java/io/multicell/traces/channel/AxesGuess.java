package io.multicell.traces.channel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The layout that arrays of a form most often have. It is only ever offered to the user: no run relies on it. */
final class AxesGuess {
    private AxesGuess() {}

    static Axes of(ArrayForm array) {
        List<String> names = new ArrayList<>();
        if (array.files().stacked()) {
            names.add(byFileName(String.valueOf(array.files().first().getFileName())));
        }
        if (array.stacksVariables()) {
            boolean parts = !array.complex() && array.length(names.size()) == 2;
            names.add(parts ? "re_im" : names.contains("bs") ? "user" : "bs");
        }
        if (names.isEmpty() && array.cellAxes() == 0 && array.complex() && (array.rank() == 6 || array.rank() == 7)) {
            return new Axes(
                    array.rank() == 6 && array.matlab()
                            ? List.of("frame", "user", "0", "bs", "antenna", "0")
                            : List.of(Axes.SIONNA));
        }
        boolean partsLast = !array.complex()
                && !names.contains("re_im")
                && array.rank() > names.size()
                && array.length(array.rank() - 1) == 2;
        int end = array.rank() - (partsLast ? 1 : 0);
        if (array.cellAxes() >= 2 && names.isEmpty()) {
            addLinks(array, names, end);
        } else {
            List<String> left =
                    Axes.USUAL.stream().filter(name -> !names.contains(name)).toList();
            names.addAll(left.subList(Math.max(0, left.size() - (end - names.size())), left.size()));
        }
        names.addAll(Collections.nCopies(end - names.size(), "0"));
        if (partsLast) {
            names.add("re_im");
        }
        return new Axes(List.copyOf(names));
    }

    /** A cell for each link, as DeepMIMO and QuaDRiGa save: the user's antennas come before the site's. */
    private static void addLinks(ArrayForm array, List<String> names, int end) {
        names.addAll(array.length(0) <= array.length(1) ? List.of("bs", "user") : List.of("user", "bs"));
        boolean receivers = end - 2 > 2 || array.length(2) == 1;
        List<String> inner = receivers ? List.of("0", "antenna") : List.of("antenna", "frame");
        names.addAll(inner.subList(0, Math.min(inner.size(), end - 2)));
    }

    private static String byFileName(String name) {
        Map<String, String> words =
                Map.of("user", "ue|user|rx", "bs", "bs|site|cell|tx", "drop", "drop|seed|run|trial");
        return Stream.of("user", "bs", "drop")
                .filter(role -> name.matches("(?i)(.*[^a-z])?(" + words.get(role) + ")[_-]?\\d.*"))
                .findFirst()
                .orElse("frame");
    }
}
