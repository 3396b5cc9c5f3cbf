package io.multicell.emulator.paper.claims;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The claims for a terminal: a line with each one's verdict, and under it what was measured and where. */
public final class ClaimsTable {
    private static final int COLUMNS = 100;
    private static final String ROW = "%-4s %-72s %s\n";
    private static final String INDENT = " ".repeat(7);

    private ClaimsTable() {}

    public static String of(List<Claim> claims) {
        StringBuilder text = new StringBuilder(String.format(Locale.ROOT, ROW, "", "The paper's claim", "Verdict"));
        char topic = ' ';
        for (Claim claim : claims) {
            text.append(claim.id().charAt(0) == topic ? "" : "\n");
            topic = claim.id().charAt(0);
            text.append(String.format(
                    Locale.ROOT, ROW, claim.id(), claim.text(), claim.verdict().label()));
            text.append(wrapped(claim.measured() + "; " + claim.where()));
        }
        return text.toString();
    }

    /** Such as "9 claims (holds: 5; holds only in a range: 1; …).". */
    public static String tally(List<Claim> claims) {
        return Arrays.stream(Verdict.values())
                .map(verdict -> verdict.label() + ": "
                        + claims.stream()
                                .filter(claim -> claim.verdict() == verdict)
                                .count())
                .collect(Collectors.joining("; ", claims.size() + " claims (", ")."));
    }

    private static String wrapped(String words) {
        StringBuilder lines = new StringBuilder();
        String rest = INDENT + words;
        while (rest.length() > COLUMNS) {
            int end = rest.lastIndexOf(' ', COLUMNS);
            lines.append(rest, 0, end).append('\n');
            rest = INDENT + rest.substring(end + 1);
        }
        return lines.append(rest).append('\n').toString();
    }
}
