package io.multicell.paper.claims;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The claims for a terminal: a line with each one's verdict, and under it what was measured, where, and with what else. */
public final class ClaimsTable {
    private static final int COLUMNS = 100;
    private static final int VERDICT_COLUMN = 70;
    private static final String INDENT = " ".repeat(7);

    private ClaimsTable() {}

    public static String of(List<PaperClaim> claims) {
        StringBuilder text = new StringBuilder(row("", "The paper's claim", "Verdict"));
        char topic = ' ';
        for (PaperClaim claim : claims) {
            text.append(claim.id().charAt(0) == topic ? "" : "\n");
            topic = claim.id().charAt(0);
            text.append(row(claim.id(), claim.text(), claim.verdictText()));
            text.append(wrapped(INDENT, claim.measured() + "; " + claim.where()));
            claim.otherwise().forEach(line -> text.append(wrapped(INDENT + "- ", line)));
        }
        return text.toString();
    }

    /** Such as "9 claims (holds: 5; holds only in a range: 1; …).". */
    public static String tally(List<PaperClaim> claims) {
        return Arrays.stream(Verdict.values())
                .map(verdict -> verdict.label() + ": "
                        + claims.stream()
                                .filter(claim -> claim.verdict() == verdict)
                                .count())
                .collect(Collectors.joining("; ", claims.size() + " claims (", ")."));
    }

    /** A long verdict starts further left, to stay on one line if it can. */
    private static String row(String id, String claim, String verdict) {
        String start = String.format(Locale.ROOT, "%-4s %s  ", id, claim);
        int column = Math.min(VERDICT_COLUMN, COLUMNS - verdict.length());
        return wrapped(start + " ".repeat(Math.max(0, column - start.length())), verdict);
    }

    /** Later lines begin under the first word. */
    public static String wrapped(String start, String words) {
        StringBuilder lines = new StringBuilder();
        String rest = start + words;
        while (rest.length() > COLUMNS) {
            int end = rest.lastIndexOf(' ', COLUMNS);
            lines.append(rest, 0, end).append('\n');
            rest = " ".repeat(start.length()) + rest.substring(end + 1);
        }
        return lines.append(rest).append('\n').toString();
    }
}
