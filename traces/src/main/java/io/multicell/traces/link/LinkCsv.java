package io.multicell.traces.link;

import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.RowTrace;
import io.multicell.input.BadInput;
import io.multicell.input.Lines;
import io.multicell.input.Names;
import io.multicell.input.Text;
import io.multicell.traces.csv.CsvNumbers;
import io.multicell.traces.csv.CsvRows;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A link trace as CSV: a time and some conditions in each row. */
final class LinkCsv {
    static final String USUAL = "time_ms,delay_ms,rate_mbps,loss";

    private static final double MAX_DELAY_MS = 1e7;
    private static final double MAX_RATE_MBPS = 1e9;
    /** A queue is served row by row, so rows that are shorter on average would hold a run up. */
    private static final long LEAST_MEAN_ROW_NS = 1000;

    private enum LinkColumn {
        TIME_MS("(time|t|timestamp)ms", "time"),
        DELAY_MS("(delay|latency)ms", "delay|latency|rtt"),
        RATE_MBPS("(rate|bandwidth)(mbps|mbit/?s)", "rate|bandwidth"),
        LOSS("loss", "loss|packetloss");

        private final Pattern titles;
        /** How a title starts that means this column in some other unit. */
        private final Pattern alike;

        LinkColumn(String titles, String alike) {
            this.titles = Pattern.compile(titles);
            this.alike = Pattern.compile(alike);
        }

        String title() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final char delimiter;
    private final List<String> header;
    private final Map<LinkColumn, Integer> positions;
    private final CsvNumbers numbers = new CsvNumbers();
    private final LongStream.Builder startsNs = LongStream.builder();
    private final LongStream.Builder delaysNs = LongStream.builder();
    private final LongStream.Builder ratesBps = LongStream.builder();
    private final DoubleStream.Builder losses = DoubleStream.builder();
    private long rows;
    private double firstMs;
    private long lastNs;
    private long lastLengthNs = 1_000_000_000;

    private LinkCsv(char delimiter, List<String> header, Map<LinkColumn, Integer> positions) {
        this.delimiter = delimiter;
        this.header = header;
        this.positions = positions;
    }

    /** Empty if the line names none of the columns, and a refusal if it names some but will not do. */
    static Optional<LinkCsv> ofHeader(String line) {
        LinkCsv best = null;
        for (char delimiter : ",;\t| ".toCharArray()) {
            List<String> cells = CsvRows.headerCells(line, delimiter);
            Map<LinkColumn, Integer> positions = new EnumMap<>(LinkColumn.class);
            for (int i = 0; i < cells.size(); i++) {
                String title = folded(cells.get(i));
                for (LinkColumn column : LinkColumn.values()) {
                    if (column.titles.matcher(title).matches() && positions.putIfAbsent(column, i) != null) {
                        throw new BadInput("two columns mean " + column.title() + "; rename or remove one");
                    }
                }
            }
            if (positions.size() > (best == null ? 0 : best.positions.size())) {
                best = new LinkCsv(delimiter, cells, positions);
            }
        }
        if (best != null) {
            best.checkHeader();
        }
        return Optional.ofNullable(best);
    }

    private static String folded(String title) {
        return Names.fold(title).replaceAll("[()\\[\\].]", "");
    }

    private void checkHeader() {
        for (String title : ignored()) {
            for (LinkColumn column : LinkColumn.values()) {
                if (!positions.containsKey(column)
                        && column.alike.matcher(folded(title)).lookingAt()) {
                    throw new BadInput("the column " + Names.quote(title) + " is not known; convert it to "
                            + column.title() + ", or remove it");
                }
            }
        }
        if (!positions.containsKey(LinkColumn.TIME_MS) || positions.size() == 1) {
            throw new BadInput("the header needs time_ms, and one or more of delay_ms, rate_mbps and loss");
        }
    }

    private List<String> ignored() {
        return IntStream.range(0, header.size())
                .filter(i -> !positions.containsValue(i) && !header.get(i).isEmpty())
                .mapToObj(header::get)
                .toList();
    }

    /** @param lines those after the header */
    LinkTraceFiles.Reading read(Lines lines, LinkTrace.SourceFile source) throws IOException {
        CsvRows.forEach(lines, delimiter, header, this::add);
        long[] rates = ratesBps.build().toArray();
        long periodNs = lastNs + lastLengthNs;
        if (rows == 0) {
            throw new BadInput("has a header but no rows");
        } else if (rates.length > 0 && Arrays.stream(rates).allMatch(rate -> rate == LinkConditions.STALLED)) {
            throw new BadInput("rate_mbps is 0 in every row, so nothing could ever leave");
        } else if (periodNs / rows < LEAST_MEAN_ROW_NS) {
            throw new BadInput("its rows are less than a microsecond apart; time_ms is in milliseconds");
        }
        LinkTrace trace = new RowTrace(
                source,
                startsNs.build().toArray(),
                periodNs,
                delaysNs.build().toArray(),
                rates,
                losses.build().toArray());
        List<String> given =
                positions.keySet().stream().skip(1).map(LinkColumn::title).toList();
        return new LinkTraceFiles.Reading(
                trace,
                rows
                        + (rows == 1 ? " row of " : " rows of ")
                        + Names.list(given)
                        + (rows == 1 ? "" : LinkTraceFiles.repeating(trace))
                        + (firstMs == 0 ? "" : ", with its first row as time 0")
                        + (ignored().isEmpty() ? "" : ", ignoring " + Names.list(ignored())));
    }

    private void add(List<String> cells) {
        LinkTraceFiles.checkCount(++rows);
        addTime(text(cells, LinkColumn.TIME_MS));
        if (positions.containsKey(LinkColumn.DELAY_MS)) {
            delaysNs.add(Math.round(1e6 * within(text(cells, LinkColumn.DELAY_MS), LinkColumn.DELAY_MS, MAX_DELAY_MS)));
        }
        if (positions.containsKey(LinkColumn.RATE_MBPS)) {
            long rateBps =
                    Math.round(1e6 * within(text(cells, LinkColumn.RATE_MBPS), LinkColumn.RATE_MBPS, MAX_RATE_MBPS));
            ratesBps.add(rateBps == 0 ? LinkConditions.STALLED : rateBps);
        }
        if (positions.containsKey(LinkColumn.LOSS)) {
            String text = text(cells, LinkColumn.LOSS);
            losses.add(
                    text.endsWith("%")
                            ? within(Text.trim(text.substring(0, text.length() - 1)), LinkColumn.LOSS, 100) / 100
                            : within(text, LinkColumn.LOSS, 1));
        }
    }

    private void addTime(String text) {
        double ms = numbers.real(text, "time_ms");
        firstMs = rows == 1 ? ms : firstMs;
        long ns = Math.round(1e6 * (ms - firstMs));
        if (rows > 1 && ns <= lastNs) {
            throw new BadInput("time_ms: " + Names.quote(text) + " is not later than the row before");
        } else if (ms - firstMs > LinkTraceFiles.MAX_TIME_MS) {
            throw new BadInput("time_ms: " + Names.quote(text) + " is over three years after the first row");
        }
        lastLengthNs = rows == 1 ? lastLengthNs : ns - lastNs;
        lastNs = ns;
        startsNs.add(ns);
    }

    private double within(String text, LinkColumn column, double max) {
        double value = numbers.real(text, column.title());
        if (value < 0 || value > max) {
            throw new BadInput(column.title() + ": must be from 0 to "
                    + (column == LinkColumn.LOSS ? "1, or from 0% to 100%" : (long) max) + "; got "
                    + Names.quote(text));
        }
        return value;
    }

    private String text(List<String> cells, LinkColumn column) {
        int position = Objects.requireNonNull(positions.get(column));
        if (position >= cells.size() || cells.get(position).isEmpty()) {
            throw new BadInput(column.title() + ": has no value");
        }
        return cells.get(position);
    }
}
