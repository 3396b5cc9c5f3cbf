package io.multicell.traces.link;

import io.multicell.input.BadInput;
import java.util.regex.Pattern;

/** The report of mtr or WinMTR, which is no trace. */
final class MtrReport {
    /** The column titles as text, CSV, JSON or XML, or a hop's line. */
    private static final Pattern MARK =
            Pattern.compile("Loss%[\\s,;]+(?:Drop|Rcv|Snt)\\b|^\\W*Mtr_Version\\b|\"mtr\" ?:|<MTR "
                    + "|WinMTR statistics|^\\s*\\d+\\.(?: AS\\S+)? ?[|`]-- ");

    private MtrReport() {}

    static void refuse(String line) {
        if (MARK.matcher(line).find()) {
            throw new BadInput(
                    "this is a report of mtr, which holds only totals and no course over time. The last hop's"
                            + " suit links.delay (half of Avg), links.jitter and links.loss. For a trace, log ping -D HOST");
        }
    }
}
