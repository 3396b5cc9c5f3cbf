package io.multicell.traces.channel;

import io.multicell.backhaul.link.NodeId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The layout that arrays of a form most often have. It is only ever offered to the user: no run relies on it. */
final class AxesGuess {
    private AxesGuess() {}

    static Axes of(ArrayForm array) {
        Axes usual = usual(array);
        if (usual.isSionna()) {
            return usual;
        }
        List<String> names = new ArrayList<>(usual.names());
        int sites = names.indexOf("bs");
        int antennas = names.indexOf("antenna");
        if (sites >= 0 && array.length(sites) > NodeId.MAX_CELLS) {
            reassign(array, names, sites);
        } else if (antennas >= 0 && array.length(antennas) > Trace.MAX_ANTENNAS) {
            reassign(array, names, antennas);
        }
        return new Axes(List.copyOf(names));
    }

    /**
     * For an axis that is too long for its usual role. Only frames and users can be so many, so the longest axes become
     * these. If that leaves too few axes for sites, there is one, with more antennas than users.
     */
    private static void reassign(ArrayForm array, List<String> names, int tooLong) {
        List<Integer> longestFirst = IntStream.range(0, names.size())
                .filter(axis -> Axes.USUAL.contains(names.get(axis)))
                .boxed()
                .sorted(Comparator.comparing(axis -> -array.length(axis)))
                .toList();
        if (longestFirst.size() < Axes.USUAL.size()) {
            List<String> roles = List.of("frame", "antenna", "user");
            boolean twoLong = longestFirst.size() > 1 && array.length(longestFirst.get(1)) > Trace.MAX_ANTENNAS;
            for (int i = 0; i < longestFirst.size(); i++) {
                names.set(longestFirst.get(i), roles.get(twoLong && i > 0 ? roles.size() - i : i));
            }
            return;
        }
        int frames = names.indexOf("frame");
        if (array.length(frames) < array.length(tooLong)) {
            Collections.swap(names, frames, tooLong);
        }
        if (array.length(names.indexOf("bs")) > NodeId.MAX_CELLS
                || array.length(names.indexOf("antenna")) > Trace.MAX_ANTENNAS) {
            List<String> roles = List.of("frame", "user", "antenna", "bs");
            for (int i = 0; i < roles.size(); i++) {
                names.set(longestFirst.get(i), roles.get(i));
            }
        }
    }

    private static Axes usual(ArrayForm array) {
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
