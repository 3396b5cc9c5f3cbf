package io.multicell.traces.channel;

import io.multicell.input.BadInput;
import io.multicell.input.Decimal;
import io.multicell.input.Names;
import io.multicell.input.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the user says that each axis of a stored array means.
 *
 * @param names for each axis a role, the one index to take, or several of these joined by *; or just the name of a Sionna
 *     layout; or none, for the usual order
 */
public record Axes(List<String> names) {
    static final List<String> USUAL = List.of("frame", "bs", "user", "antenna");
    static final String SIONNA = "sionna";
    private static final String SIONNA_UPLINK = "sionna-uplink";
    private static final List<String> SIONNA_AXES =
            List.of("batch", "rx", "rx_ant", "tx", "tx_ant", "symbol", "subcarrier");

    public static Axes parse(List<String> names) {
        List<String> folded = names.stream().map(Names::fold).toList();
        if (folded.equals(List.of(SIONNA))
                || folded.equals(SIONNA_AXES.stream().map(Names::fold).toList())) {
            return new Axes(List.of(SIONNA));
        } else if (folded.equals(List.of(Names.fold(SIONNA_UPLINK)))) {
            return new Axes(List.of(SIONNA_UPLINK));
        }
        return new Axes(names.stream()
                .map(name -> parts(name).stream()
                        .map(part -> canonical(Text.trim(part), names.size() == 1))
                        .collect(Collectors.joining("*")))
                .toList());
    }

    public boolean namesDrops() {
        return names.stream().anyMatch(name -> parts(name).contains(AxisRole.DROP.word()));
    }

    boolean namesParts() {
        return names.stream().anyMatch(name -> parts(name).contains(AxisRole.RE_IM.word()));
    }

    /** Whether an axis holds several, so that the reading depends on {@link KnownLengths}. */
    public boolean hasJoined() {
        return names.stream().anyMatch(name -> parts(name).size() > 1);
    }

    /** These axes with that of the antennas split, so that network.antennas keeps its first part. None if it is joined. */
    public Optional<Axes> withFirstAntennas() {
        String antenna = AxisRole.ANTENNA.word();
        List<String> split = new ArrayList<>(names.isEmpty() ? USUAL : names);
        if (!split.contains(antenna)
                || split.stream().filter(name -> parts(name).contains(antenna)).count() > 1) {
            return Optional.empty();
        }
        split.set(split.indexOf(antenna), "0*" + antenna);
        return Optional.of(new Axes(List.copyOf(split)));
    }

    boolean isSionna() {
        return names.equals(List.of(SIONNA)) || names.equals(List.of(SIONNA_UPLINK));
    }

    static List<String> parts(String name) {
        return List.of(name.split("\\*", -1));
    }

    /** A name for each of this array's axes, and for any of length 1 that MATLAB has dropped. */
    List<String> of(ArrayForm array) {
        if (isSionna()) {
            return sionna(array);
        } else if (names.isEmpty() && array.rank() != USUAL.size()) {
            throw new BadInput(array + ", not [frame, bs, user, antenna]; say what they are with channel.axes, such as "
                    + AxesGuess.of(array) + ", or see 'multicell inspect'");
        }
        List<String> given = new ArrayList<>(names.isEmpty() ? USUAL : names);
        // MATLAB has no array of one axis.
        while (array.matlab() && given.size() < array.rank() && array.length(given.size()) == 1) {
            given.add("0");
        }
        if (given.size() < array.rank() || (given.size() > array.rank() && !array.matlab())) {
            throw new BadInput("channel.axes names " + Names.count(names.size(), "axis", "axes") + ", but " + array);
        }
        return given;
    }

    /** What to call an axis of which one index is taken. */
    String label(int axis, int count) {
        return isSionna() ? SIONNA_AXES.get(axis + SIONNA_AXES.size() - count) : "axis " + axis + " at index";
    }

    /** As channel.axes takes it. */
    @Override
    public String toString() {
        return isSionna() ? names.get(0) : names.toString();
    }

    /** The batch gives the frames. Sionna's ray tracer has no batch axis, and then its time steps do. */
    private List<String> sionna(ArrayForm array) {
        String link = names.get(0).equals(SIONNA) ? "user, 0, bs, antenna" : "bs, antenna, user, 0";
        int rank = array.rank();
        if (rank == 6 && array.matlab()) {
            // MATLAB drops trailing axes of length 1, so this may have lost its subcarriers or never had a batch.
            throw new BadInput(array + ", which " + this + " could mean two ways in a .mat file; set channel.axes to ["
                    + link + ", frame, 0] if it has no batch axis, or else [frame, " + link + ", 0]");
        } else if (rank > 7 || (rank < 6 && !array.matlab())) {
            throw new BadInput("Sionna's layout is " + SIONNA_AXES + ", but " + array);
        }
        String roles =
                (rank == 6 ? "" : "frame, ") + link + (rank == 6 || array.length(0) == 1 ? ", frame, 0" : ", 0, 0");
        return List.of(roles.split(", "));
    }

    private static String canonical(String name, boolean alone) {
        if (name.matches("-?\\d+")) {
            return Long.toString(Decimal.whole(name, 0, Integer.MAX_VALUE));
        }
        String singular = Names.fold(name).replaceFirst("(?<=drop|frame|user|antenna|subcarrier)s$", "");
        List<String> roles =
                Arrays.stream(AxisRole.values()).map(AxisRole::word).toList();
        List<String> offered = alone
                ? Stream.concat(roles.stream(), Stream.of(SIONNA, SIONNA_UPLINK))
                        .toList()
                : roles;
        return roles.stream()
                .filter(role -> Names.fold(role).equals(singular))
                .findFirst()
                .orElseThrow(() -> new BadInput(Names.quote(name) + " is not one of " + Names.list(offered)
                        + ", a number that takes that index of the axis, or two names joined as in bs*antenna"
                        + Names.nearest(name, offered).map(Names::didYouMean).orElse("")));
    }
}
