package io.multicell.scenario;

import io.multicell.backhaul.clock.Allowance;
import io.multicell.backhaul.clock.MeasuredTime;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.input.BadInput;
import io.multicell.input.Decimal;
import io.multicell.input.Lines;
import io.multicell.input.Names;
import io.multicell.input.UserFiles;
import io.multicell.scenario.MeasuredTimes.EpisodeKey;
import io.multicell.scenario.TimesCsv.RowKind;
import io.multicell.scenario.keys.Limits;
import io.multicell.scenario.keys.YamlValue;
import io.multicell.scheme.Scheme;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Reads what {@link TimesCsv} wrote, and refuses anything else with its line. */
final class TimesReader {
    private static final int COLUMNS = 8;
    /** A day, so that no sum of times overflows. */
    private static final long LONGEST_NS = 86_400_000_000_000L;

    private final Map<String, Allowance> allowances = new LinkedHashMap<>();
    private final Map<EpisodeKey, List<MeasuredTime>> episodes = new HashMap<>();
    private final Map<String, String> settings = new LinkedHashMap<>();
    /** One of each, since there may be millions of rows. */
    private final Map<LinkId, LinkId> links = new HashMap<>();

    private TimesReader() {}

    /** The scenario with the times that the key names, if they were recorded under it. */
    static Scenario addTo(Scenario scenario, YamlValue key) {
        if (key.is("none")) {
            return scenario;
        }
        Path file = key.parse(name -> UserFiles.resolve(key.node().origin().folder(), name));
        TimesReader reader = key.placing(() -> read(file));
        MeasuredTimes times = new MeasuredTimes(reader.allowances, file, reader.episodes);
        for (Scheme scheme : scenario.schemes()) {
            for (int drop = 0; drop < scenario.drops(); drop++) {
                times.of(scheme.name(), drop);
            }
        }
        Optional<String> difference = RecordedSettings.difference(reader.settings, scenario);
        if (difference.isPresent()) {
            throw times.misfit(difference.get());
        }
        return scenario.with(times);
    }

    private static TimesReader read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            Lines lines = new Lines(in, Limits.FILE_MEBIBYTES << 23);
            try {
                TimesReader reader = new TimesReader();
                reader.read(lines);
                return reader;
            } catch (BadInput error) {
                throw error.at(file + ": line " + lines.number());
            }
        } catch (IOException error) {
            throw UserFiles.unreadable(file, error);
        } catch (OutOfMemoryError error) {
            throw new BadInput(file + ": does not fit in memory; give Java more, as in MULTICELL_JAVA_OPTS=-Xmx4g");
        }
    }

    private void read(Lines lines) throws IOException {
        if (!TimesCsv.HEADER.equals(lines.next())) {
            throw new BadInput(
                    "this is not the " + TimesCsv.FILE + " of a wall-clock run, which begins " + TimesCsv.HEADER);
        }
        CRC32 crc = new CRC32();
        for (String text = checked(lines.next(), crc); !text.equals(TimesCsv.END); text = checked(lines.next(), crc)) {
            if (text.startsWith(TimesCsv.SETTING) && text.contains("=")) {
                int equals = text.indexOf('=');
                settings.put(text.substring(TimesCsv.SETTING.length(), equals), text.substring(equals + 1));
            } else {
                row(text.split(",", -1));
            }
        }
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (!line.isBlank()) {
                throw new BadInput("the recording has ended, but the file goes on");
            }
        }
    }

    /** A line's text without its check. */
    private static String checked(@Nullable String line, CRC32 crc) {
        if (line == null) {
            throw new BadInput("the file is cut short");
        }
        String text = line.substring(0, Math.max(0, line.lastIndexOf(',')));
        if (!line.equals(text + TimesCsv.check(crc, text))) {
            throw new BadInput("the check fails, so this line was changed or the one before it is missing");
        }
        return text;
    }

    private void row(String[] cells) {
        if (cells.length != COLUMNS) {
            throw new BadInput("a row has " + (COLUMNS + 1) + " columns, not " + (cells.length + 1));
        }
        String scheme = cells[0];
        String took = cells[7];
        switch (Names.choose(cells[2], List.of(RowKind.values()), RowKind::label)) {
            case SOLVE_ALLOWANCE ->
                allowances.put(scheme, new Allowance(new TreeMap<>(), 0, Decimal.whole(took, 0, LONGEST_NS)));
            case SOCKET_MARGIN ->
                allowances.put(
                        scheme,
                        new Allowance(
                                allowance(scheme).medianNs(),
                                Decimal.whole(took, 0, LONGEST_NS),
                                allowance(scheme).solveNs()));
            case SOCKET_MEDIAN -> allowance(scheme).medianNs().put(link(cells), Decimal.whole(took, 0, LONGEST_NS));
            case DROP -> {
                allowance(scheme);
                if (episodes.put(key(cells), new ArrayList<>()) != null) {
                    throw new BadInput("this drop has begun before");
                }
            }
            case MESSAGE ->
                episode(cells)
                        .add(new MeasuredTime.SocketTime(
                                link(cells),
                                atNs(cells),
                                Decimal.whole(cells[6], 0, Integer.MAX_VALUE),
                                took.isEmpty()
                                        ? OptionalLong.empty()
                                        : OptionalLong.of(Decimal.whole(took, 1, LONGEST_NS))));
            case SOLVE ->
                episode(cells)
                        .add(new MeasuredTime.SolveTime(
                                node(cells[3]), atNs(cells), Decimal.whole(took, 0, LONGEST_NS)));
        }
    }

    private Allowance allowance(String scheme) {
        Allowance allowance = allowances.get(scheme);
        if (allowance == null) {
            throw new BadInput("no solve_allowance of " + Names.quote(scheme) + " comes before this");
        }
        return allowance;
    }

    private List<MeasuredTime> episode(String[] cells) {
        List<MeasuredTime> times = episodes.get(key(cells));
        if (times == null) {
            throw new BadInput("this drop has not begun");
        }
        return times;
    }

    private LinkId link(String[] cells) {
        return links.computeIfAbsent(new LinkId(node(cells[3]), node(cells[4])), link -> link);
    }

    private static EpisodeKey key(String[] cells) {
        return new EpisodeKey(cells[0], (int) Decimal.whole(cells[1], 0, Limits.DROPS));
    }

    private static long atNs(String[] cells) {
        return Decimal.whole(cells[5], -Limits.TIME_NS, 2 * Limits.TIME_NS);
    }

    private static NodeId node(String name) {
        return NodeId.parse(name).orElseThrow(() -> new BadInput("unknown node " + Names.quote(name)));
    }
}
