package io.multicell.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Names as people type them: in any letter case, with any joiner between words, and sometimes misspelt. */
public final class Names {
    private static final Pattern JOINERS = Pattern.compile("[\\p{Pd}\\h_]");
    private static final int MAX_SHOWN = 60;
    private static final int MAX_LISTED = 20;

    private Names() {}

    /** The same for {@code max_power}, {@code Max-Power} and {@code maxPower}. */
    public static String fold(String name) {
        return JOINERS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** The option that the text names, or a refusal that lists them. */
    public static <T> T choose(String text, List<T> options, Function<T, String> name) {
        List<String> names = options.stream().map(name).toList();
        int index = names.stream().map(Names::fold).toList().indexOf(fold(text));
        if (index < 0) {
            throw new BadInput(quote(text) + " is not one of " + list(names)
                    + nearest(text, names).map(Names::didYouMean).orElse(""));
        }
        return options.get(index);
    }

    public static String didYouMean(String name) {
        return "; did you mean " + name + "?";
    }

    /** The name that a few slips of the finger, or cutting it short, would turn into the text. */
    public static Optional<String> nearest(String text, Collection<String> names) {
        String typed = fold(text);
        if (typed.length() > MAX_SHOWN) {
            return Optional.empty();
        }
        return names.stream()
                .filter(name -> resembles(typed, fold(name)))
                .min(Comparator.comparingInt(name -> edits(typed, fold(name))));
    }

    /** Users' text for a message, cut short if it is long, and with nothing that steers a terminal. */
    public static String quote(String text) {
        return "'" + shorten(text) + "'";
    }

    public static String shorten(String text) {
        return Text.printable(text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text);
    }

    /** Such as "1 cell" or "3 cells". */
    public static String count(long number, String one, String several) {
        return number + " " + (number == 1 ? one : several);
    }

    public static String list(Collection<String> names) {
        List<String> shown =
                names.stream().limit(MAX_LISTED).map(Names::shorten).toList();
        return String.join(", ", shown) + (names.size() > MAX_LISTED ? ", ..." : "");
    }

    private static boolean resembles(String typed, String name) {
        boolean part = Math.min(typed.length(), name.length()) >= 3 && (name.contains(typed) || typed.contains(name));
        return part || edits(typed, name) <= Math.min(3, name.length() / 3);
    }

    /** Insertions, deletions, substitutions and swaps of neighbours. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int substitute = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(substitute, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }

    /** One argument of a command that we print, safe to paste into a shell. */
    public static String shellWord(String text) {
        return text.matches("[\\w./=,:%+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    /** A constant as users read and type it. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
