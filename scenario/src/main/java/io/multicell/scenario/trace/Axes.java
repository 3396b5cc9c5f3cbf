package io.multicell.scenario.trace;

import io.multicell.scenario.input.BadInput;
import io.multicell.scenario.input.Decimal;
import io.multicell.scenario.input.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What each axis of a stored array means.
 *
 * @param names a role, or the one index to take, for each axis; or just {@code sionna}; or none, for the usual order
 */
public record Axes(List<String> names) {
    private static final String SIONNA = "sionna";
    private static final String RE_IM = "re_im";
    private static final String DROP = "drop";
    private static final List<String> ROLES = List.of(DROP, "frame", "bs", "user", "antenna", RE_IM);
    private static final List<String> SIONNA_AXES =
            List.of("batch", "rx", "rx_ant", "tx", "tx_ant", "symbol", "subcarrier");

    public static Axes parse(List<String> names) {
        List<String> folded = names.stream().map(Names::fold).toList();
        if (folded.equals(List.of(SIONNA))
                || folded.equals(SIONNA_AXES.stream().map(Names::fold).toList())) {
            return new Axes(List.of(SIONNA));
        }
        List<String> known = new ArrayList<>(ROLES);
        if (names.size() == 1) {
            known.add(SIONNA);
        }
        return new Axes(names.stream()
                .map(name -> name.matches("-?\\d+")
                        ? Long.toString(Decimal.whole(name, 0, Integer.MAX_VALUE))
                        : Names.choose(
                                name.replaceFirst("(?i)(?<=drop|frame|user|antenna)s$", ""), known, role -> role))
                .toList());
    }

    public boolean namesDrops() {
        return names.contains(DROP);
    }

    boolean isSionna() {
        return names.equals(List.of(SIONNA));
    }

    LoadedTrace arrange(StoredArray array) {
        if (Arrays.stream(array.shape()).anyMatch(length -> length == 0)) {
            throw new BadInput("the array is empty: its shape is " + Arrays.toString(array.shape()));
        }
        boolean sionna = isSionna();
        List<String> roles = sionna ? sionnaRoles(array) : names.isEmpty() ? usualRoles(array) : names;
        int rank = array.shape().length;
        if (roles.size() < rank || (roles.size() > rank && !array.matlab())) {
            throw new BadInput("channel.axes names " + roles.size() + " axes, but " + describe(array));
        }
        StringJoiner taken = new StringJoiner(", ", ", taking ", "").setEmptyValue("");
        int[] strides = array.strides();
        int start = 0;
        for (int axis = 0; axis < roles.size(); axis++) {
            if (!ROLES.contains(roles.get(axis))) {
                int index = Integer.parseInt(roles.get(axis));
                int length = axis < rank ? array.shape()[axis] : 1;
                if (index >= length) {
                    throw new BadInput(
                            "channel.axes takes index " + index + " (from 0) of an axis of length " + length);
                } else if (length > 1) {
                    String name = sionna ? SIONNA_AXES.get(axis + 7 - roles.size()) : "axis " + axis + " at index";
                    taken.add(name + " " + index + " of " + length);
                    start += index * strides[axis];
                }
            }
        }
        Trace trace = gather(array, roles, start);
        boolean timeSteps = sionna && trace.frames() > 1 && roles.lastIndexOf("frame") > 0;
        return new LoadedTrace(trace, taken.toString(), timeSteps);
    }

    private static List<String> usualRoles(StoredArray array) {
        int rank = array.shape().length;
        if (rank == 4) {
            return ROLES.subList(1, 5);
        }
        String guess = switch (rank) {
            case 3 -> "[bs, user, antenna] or [frame, bs, user]";
            case 5 ->
                array.im() == null
                        ? "[frame, bs, user, antenna, re_im]"
                        : "[frame, bs, user, antenna, 0] or [drop, frame, bs, user, antenna]";
            case 6, 7 -> SIONNA;
            default -> "[user, antenna]";
        };
        throw new BadInput(describe(array) + ", not [frame, bs, user, antenna]; say what they are with channel.axes,"
                + " such as " + guess);
    }

    /** The batch gives the frames. Sionna's ray tracer has no batch axis, and then its time steps do. */
    private static List<String> sionnaRoles(StoredArray array) {
        int rank = array.shape().length;
        if (rank == 6 && array.matlab()) {
            // MATLAB drops trailing axes of length 1, so this may have lost its subcarriers or never had a batch.
            throw new BadInput(
                    describe(array) + ", which sionna could mean two ways in a .mat file; set channel.axes to"
                            + " [user, 0, bs, antenna, frame, 0] if it has no batch axis, or else [frame, user, 0, bs, antenna, 0]");
        } else if (rank == 6) {
            return List.of("user", "0", "bs", "antenna", "frame", "0");
        } else if (rank > 7 || (rank < 7 && !array.matlab())) {
            throw new BadInput("Sionna's layout is " + SIONNA_AXES + ", but " + describe(array));
        }
        return List.of("frame", "user", "0", "bs", "antenna", array.shape()[0] == 1 ? "frame" : "0", "0");
    }

    private static Trace gather(StoredArray array, List<String> roles, int start) {
        IntToDoubleFunction im = imaginaryParts(array, roles);
        long[] lengths =
                ROLES.stream().mapToLong(role -> length(array, roles, role)).toArray();
        Trace trace = Trace.blank(lengths[0], lengths[1], lengths[2], lengths[3], lengths[4]);
        int[][] offsets =
                ROLES.stream().map(role -> offsets(array, roles, role)).toArray(int[][]::new);
        double[] values = trace.values();
        for (int entry = 0; entry < values.length / 2; entry++) {
            int[] at = trace.indices(entry);
            int stored = start
                    + offsets[0][at[0]]
                    + offsets[1][at[1]]
                    + offsets[2][at[2]]
                    + offsets[3][at[3]]
                    + offsets[4][at[4]];
            values[2 * entry] = array.re().applyAsDouble(stored);
            values[2 * entry + 1] = im.applyAsDouble(stored);
            if (!Double.isFinite(values[2 * entry]) || !Double.isFinite(values[2 * entry + 1])) {
                boolean nan = Double.isNaN(values[2 * entry]) || Double.isNaN(values[2 * entry + 1]);
                throw new BadInput("the entry at " + Trace.place(trace.drops() > 1, at[0], at[1], at[2], at[3], at[4])
                        + ", counting from 0, is " + (nan ? "NaN" : "infinite"));
            }
        }
        return trace;
    }

    private static IntToDoubleFunction imaginaryParts(StoredArray array, List<String> roles) {
        IntToDoubleFunction im = array.im();
        if (im != null && roles.contains(RE_IM)) {
            throw new BadInput("channel.axes has re_im, but the numbers are complex already");
        } else if (im != null) {
            return im;
        } else if (!roles.contains(RE_IM)) {
            // Real numbers are most often magnitudes or decibels, which would give plausible and wrong results.
            throw new BadInput(
                    "holds real numbers, but a channel needs its phases; save the complex gains, or both parts"
                            + " in one array, with their axis named re_im in channel.axes");
        } else if (length(array, roles, RE_IM) != 2) {
            throw new BadInput("the re_im axis must have length 2, but " + describe(array));
        }
        int apart = offsets(array, roles, RE_IM)[1];
        return stored -> array.re().applyAsDouble(stored + apart);
    }

    private static long length(StoredArray array, List<String> roles, String role) {
        return axesOf(array, roles, role).mapToLong(axis -> array.shape()[axis]).reduce(1, (a, b) -> a * b);
    }

    /** Each index's offset in storage. Axes that share a role are joined, with the last running fastest. */
    private static int[] offsets(StoredArray array, List<String> roles, String role) {
        int[] offsets = {0};
        for (int axis : axesOf(array, roles, role).toArray()) {
            int[] outer = offsets;
            int length = array.shape()[axis];
            int stride = array.strides()[axis];
            offsets = new int[outer.length * length];
            Arrays.setAll(offsets, i -> outer[i / length] + i % length * stride);
        }
        return offsets;
    }

    private static IntStream axesOf(StoredArray array, List<String> roles, String role) {
        return IntStream.range(0, array.shape().length)
                .filter(axis -> roles.get(axis).equals(role));
    }

    private static String describe(StoredArray array) {
        return "the array's axes have lengths " + Names.shorten(Arrays.toString(array.shape()));
    }
}
