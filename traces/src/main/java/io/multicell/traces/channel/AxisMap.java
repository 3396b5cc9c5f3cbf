package io.multicell.traces.channel;

import io.multicell.input.BadInput;
import io.multicell.traces.array.Block;
import io.multicell.traces.array.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where each entry of a stored array belongs in a trace. */
final class AxisMap {
    /** Whose length is believed first. Drops and frames are often set for the run alone, and say nothing of the file. */
    private static final List<AxisRole> SPLIT_BY = List.of(
            AxisRole.RE_IM,
            AxisRole.SUBCARRIER,
            AxisRole.ANTENNA,
            AxisRole.BS,
            AxisRole.USER,
            AxisRole.DROP,
            AxisRole.FRAME);

    private static final int RE_IM = AxisRole.RE_IM.slot();

    /** By stored axis: what it holds, the slowest first. */
    private final Factor[][] factors;

    private final int[] lengths = new int[AxisRole.values().length];
    private final StringJoiner taken = new StringJoiner(", ", ", taking ", "").setEmptyValue("");
    private final boolean sionnaTimeSteps;

    interface Sink {
        /**
         * @param at by the slot of each role
         * @param part 0 for the real part, and 1 for the imaginary
         */
        void accept(int[] at, int part, double value);
    }

    /** A stored axis, or a part of one. Either it has a role, or one index of it is taken. */
    private static final class Factor {
        final @Nullable AxisRole role;
        final int index;

        /** 0 until it is known. */
        int length;

        /** How far one step along it goes along its role. */
        int step;

        Factor(String name) {
            role = AxisRole.named(name).orElse(null);
            index = role == null ? Integer.parseInt(name) : 0;
        }
    }

    AxisMap(ArrayForm array, Axes axes, KnownLengths known) {
        if (Arrays.stream(array.shape()).anyMatch(length -> length == 0)) {
            throw new BadInput("the array is empty: its shape is " + Variable.text(array.shape()));
        }
        if (!array.complex()
                && !axes.namesParts()
                && Arrays.stream(array.shape()).noneMatch(length -> length == 2)) {
            // No naming of the axes would help.
            throw realNumbers();
        }
        List<String> names = axes.of(array);
        factors = names.stream()
                .map(name -> Axes.parts(name).stream().map(Factor::new).toArray(Factor[]::new))
                .toArray(Factor[][]::new);
        for (int axis = 0; axis < factors.length; axis++) {
            if (factors[axis].length == 1) {
                factors[axis][0].length = array.length(axis);
            }
        }
        for (int axis = 0; axis < factors.length; axis++) {
            if (factors[axis].length > 1) {
                split(factors[axis], names.get(axis), array.length(axis), known);
            }
            for (Factor factor : factors[axis]) {
                noteIndex(factor, axes.label(axis, names.size()));
            }
        }
        setSteps();
        checkParts(array);
        sionnaTimeSteps = axes.isSionna() && length(AxisRole.FRAME) > 1 && names.lastIndexOf("frame") > 0;
    }

    int length(AxisRole role) {
        return lengths[role.slot()];
    }

    /** How many axes a block must have. */
    int rank() {
        return factors.length;
    }

    /** The indices that are taken, starting with a comma, or nothing. */
    String remark() {
        return taken.toString();
    }

    boolean sionnaTimeSteps() {
        return sionnaTimeSteps;
    }

    /** Passes on each number of the block that belongs in the trace. */
    void scan(Block block, Sink sink) {
        scan(block, 0, 0, new int[rank() + 1][lengths.length], sink);
    }

    /** @param at for each axis, what the axes before it add up to */
    private void scan(Block block, int axis, int position, int[][] at, Sink sink) {
        if (axis == rank()) {
            sink.accept(at[axis], at[axis][RE_IM], block.re().applyAsDouble(position));
            IntToDoubleFunction im = block.im();
            if (im != null) {
                sink.accept(at[axis], 1, im.applyAsDouble(position));
            }
            return;
        }
        for (int i = 0; i < block.extent()[axis]; i++) {
            System.arraycopy(at[axis], 0, at[axis + 1], 0, lengths.length);
            if (advance(at[axis + 1], factors[axis], block.origin()[axis] + i)) {
                scan(block, axis + 1, position + i * block.strides()[axis], at, sink);
            }
        }
    }

    /** False if this index of the axis is not taken. */
    private static boolean advance(int[] at, Factor[] axis, int index) {
        int rest = index;
        for (int i = axis.length - 1; i >= 0; i--) {
            Factor factor = axis[i];
            int own = i == 0 ? rest : rest % factor.length;
            rest = i == 0 ? 0 : rest / factor.length;
            if (factor.role != null) {
                at[factor.role.slot()] += own * factor.step;
            } else if (own != factor.index) {
                return false;
            }
        }
        return true;
    }

    /** The scenario must give the length of all but one of the axis's parts. */
    private void split(Factor[] parts, String name, int length, KnownLengths known) {
        int rest = length;
        for (AxisRole role : SPLIT_BY) {
            List<Factor> open =
                    Arrays.stream(parts).filter(part -> part.length == 0).toList();
            Factor part =
                    open.stream().filter(it -> it.role == role).findFirst().orElse(null);
            long total = givenLength(role, known);
            if (open.size() > 1 && part != null && total > 0) {
                long own = total / lengthSoFar(role);
                if (total % lengthSoFar(role) != 0 || rest % own != 0) {
                    throw new BadInput("the axis " + name + " has length " + length + ", which cannot hold the " + total
                            + " that the scenario gives for " + role.word());
                }
                part.length = (int) own;
                rest /= part.length;
            }
        }
        List<Factor> open =
                Arrays.stream(parts).filter(part -> part.length == 0).toList();
        if (open.size() > 1) {
            Map<AxisRole, String> keys = Map.of(
                    AxisRole.DROP,
                    "drops",
                    AxisRole.FRAME,
                    "frames",
                    AxisRole.BS,
                    "network.cells",
                    AxisRole.USER,
                    "network.users",
                    AxisRole.ANTENNA,
                    "network.antennas",
                    AxisRole.SUBCARRIER,
                    "ofdm.subcarriers");
            String wanted = open.stream()
                    .flatMap(part -> Stream.ofNullable(part.role).map(keys::get))
                    .collect(Collectors.joining(" or "));
            throw new BadInput("nothing says how to split the axis " + name + ", of length " + length
                    + (wanted.isEmpty() ? "" : "; set " + wanted));
        }
        open.get(0).length = rest;
    }

    /** 0 if the scenario does not give it. */
    private long givenLength(AxisRole role, KnownLengths known) {
        if (role == AxisRole.USER && known.usersInEachCell() > 0) {
            boolean sitesCounted = all().noneMatch(factor -> factor.role == AxisRole.BS && factor.length == 0);
            return sitesCounted ? known.usersInEachCell() * lengthSoFar(AxisRole.BS) : 0;
        }
        return role == AxisRole.RE_IM ? 2 : known.byAxis().getOrDefault(role.word(), 0);
    }

    private long lengthSoFar(AxisRole role) {
        return all().filter(factor -> factor.role == role && factor.length > 0)
                .mapToLong(factor -> factor.length)
                .reduce(1, (a, b) -> Math.min(a * b, Integer.MAX_VALUE));
    }

    private void noteIndex(Factor factor, String label) {
        if (factor.role == null && factor.index >= factor.length) {
            throw new BadInput(
                    "channel.axes takes index " + factor.index + " (from 0) of an axis of length " + factor.length);
        } else if (factor.role == null && factor.length > 1) {
            taken.add(label + " " + factor.index + " of " + factor.length);
        }
    }

    /** Axes that share a role are joined, with the last running fastest. */
    private void setSteps() {
        Arrays.fill(lengths, 1);
        List<Factor> all = all().toList();
        for (int i = all.size() - 1; i >= 0; i--) {
            Factor factor = all.get(i);
            if (factor.role != null) {
                factor.step = length(factor.role);
                if ((long) factor.step * factor.length > Integer.MAX_VALUE) {
                    throw new BadInput("the axes named " + factor.role.word() + " are too long together");
                }
                lengths[factor.role.slot()] *= factor.length;
            }
        }
    }

    private void checkParts(ArrayForm array) {
        boolean named = all().anyMatch(factor -> factor.role == AxisRole.RE_IM);
        if (array.complex() && named) {
            throw new BadInput("channel.axes has re_im, but the numbers are complex already");
        } else if (!array.complex() && !named) {
            throw realNumbers();
        } else if (named && length(AxisRole.RE_IM) != 2) {
            throw new BadInput("the re_im axis must have length 2, but " + array);
        }
    }

    /** They are most often magnitudes or decibels, which would give plausible and wrong results. */
    private static BadInput realNumbers() {
        return new BadInput("holds real numbers, but a channel needs its phases; save the complex gains, or name the"
                + " axis of the two parts re_im in channel.axes; channel.variable: [H_real, H_imag] makes one");
    }

    private Stream<Factor> all() {
        return Arrays.stream(factors).flatMap(Arrays::stream);
    }
}
