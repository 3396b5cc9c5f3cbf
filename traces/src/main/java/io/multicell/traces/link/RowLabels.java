package io.multicell.traces.link;

import io.multicell.input.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Watches the columns of a table that are not read, for signs that its rows are not all the probes of one link. */
final class RowLabels {
    private static final Pattern LINK_TITLE = Pattern.compile(
            "(ping|remote|dst|dest|destination|target)?"
                    + "(host(name)?|ip(addr|address)?|addr|address|target|dst|dest|destination|peer)"
                    + "|(flow|stream|link|path|node|device|ue|user|interface|series)(id|name)?|iface|direction|rnti|imsi|operator");
    private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}");
    private static final Pattern SEQUENCE_TITLE = Pattern.compile("(icmp)?seq(uence)?(no|num|number)?");
    private static final Pattern COUNT = Pattern.compile("\\d{1,9}");
    private static final int MAX_LABELS = 10_000;

    private final List<Label> links = new ArrayList<>();
    private int sequence = -1;
    private long rows;
    private long lastNumber = -1;
    private long skipped;

    /** A column that may say which link a row is of. */
    private static final class Label {
        private final int position;
        private final Set<String> seen = new HashSet<>();
        private String last = "";
        private String example = "";
        /** How often it went back to an earlier value. One link whose address changes seldom does. */
        private long returns;

        Label(int position) {
            this.position = position;
        }

        void add(String text) {
            if (text.isEmpty() || text.equals(last)) {
                return;
            } else if (seen.contains(text)) {
                example = returns++ == 0 ? Names.quote(text) + " and " + Names.quote(last) : example;
            } else if (seen.size() < MAX_LABELS) {
                seen.add(text);
            }
            last = text;
        }
    }

    RowLabels(TableLayout layout, TableColumns columns) {
        boolean titled = layout.header().size() == layout.titles().size();
        for (int i = 0; i < layout.titles().size(); i++) {
            String title = Names.fold((titled ? layout.header() : layout.titles()).get(i));
            if (columns.isRead(i)) {
                continue;
            }
            if (LINK_TITLE.matcher(title).matches()
                    || ADDRESS.matcher(layout.firstCell(i)).matches()) {
                links.add(new Label(i));
            } else if (SEQUENCE_TITLE.matcher(title).matches() && columns.of(Measure.LOSS) == null) {
                sequence = i;
            }
        }
    }

    void add(List<String> cells) {
        rows++;
        for (Label label : links) {
            label.add(label.position < cells.size() ? cells.get(label.position) : "");
        }
        if (sequence >= 0
                && sequence < cells.size()
                && COUNT.matcher(cells.get(sequence)).matches()) {
            long number = Long.parseLong(cells.get(sequence));
            // A reply that was overtaken fills its gap, and a number far lower starts another run.
            boolean overtaken = number < lastNumber && number > lastNumber - 100 && number > 1;
            skipped += overtaken ? -1 : lastNumber < 0 ? 0 : Math.max(0, number - lastNumber - 1);
            lastNumber = overtaken ? lastNumber : number;
        }
    }

    /** What to tell the user, if the rows take turns between links. */
    Optional<String> severalLinks() {
        return links.stream()
                .filter(label -> label.returns > 1 && 4 * label.returns >= rows)
                .findFirst()
                .map(label -> "its rows take turns between several links, such as " + label.example + " in column "
                        + (label.position + 1) + "; keep only the rows of one");
    }

    /** What to tell the user, if lost probes seem to have no rows. */
    Optional<String> missingProbes() {
        return skipped <= 0
                ? Optional.empty()
                : Optional.of(
                        "its sequence numbers skip " + skipped + " of " + (rows + skipped) + ", which are not played"
                                + " as losses; if they were lost, give each a row that says lost, or set links.loss");
    }
}
