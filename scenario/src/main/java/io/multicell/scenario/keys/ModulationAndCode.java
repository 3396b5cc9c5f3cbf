package io.multicell.scenario.keys;

import io.multicell.phy.Modulation;
import io.multicell.phy.Qam;
import io.multicell.phy.code.BlockFormat;
import io.multicell.phy.code.Mcs;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The modulation and the code that users get, as the keys for the MCS, the modulation and the code rate settle them together. */
public abstract class ModulationAndCode {
    private final KeyValues values;

    protected ModulationAndCode(KeyValues values) {
        this.values = values;
    }

    /** Whether users get transport blocks. */
    public boolean hasCode() {
        return values.get(Keys.MCS).isSet() || values.get(Keys.CODE_RATE).isPresent();
    }

    /** Whether each block's format follows its user's feedback. */
    public boolean adaptsMcs() {
        return values.get(Keys.MCS).auto();
    }

    /** With a code, those that some user must be able to take. Under link adaptation that is only the lowest. */
    public List<BlockFormat> neededFormats() {
        if (adaptsMcs()) {
            return List.of(BlockFormat.TABLE.get(0));
        }
        return IntStream.range(0, Math.max(1, values.get(Keys.MCS).byUser().size()))
                .mapToObj(this::blockFormat)
                .distinct()
                .toList();
    }

    /** Of every block of a user. Only with a code that does not adapt. */
    public BlockFormat blockFormat(int user) {
        List<Integer> indices = values.get(Keys.MCS).byUser();
        return indices.isEmpty()
                ? new BlockFormat(modulation(), values.get(Keys.CODE_RATE).orElseThrow(), OptionalInt.empty())
                : BlockFormat.TABLE.get(indices.get(user));
    }

    /** That of all users. Where {@link #modulationsVary} it is QPSK, which most schemes' unscored frames carry. */
    public Modulation modulation() {
        return values.get(Keys.MCS).byUser().isEmpty() || modulationsVary()
                ? values.get(Keys.MODULATION)
                : blockFormat(0).modulation();
    }

    /** Whether they may differ between users or frames. */
    public boolean modulationsVary() {
        return adaptsMcs()
                || values.get(Keys.MCS).byUser().stream()
                                .map(index -> Mcs.of(index).bitsPerSymbol())
                                .distinct()
                                .count()
                        > 1;
    }

    /** Whether any user may have QAM. */
    public boolean hasQam() {
        return modulationsVary() || modulation() instanceof Qam;
    }

    /** Whether users divide their samples by a gain. Uncoded PSK needs none. */
    public boolean equalises() {
        return hasQam() || hasCode();
    }

    /** The order of the PSK. Under QAM it is 4, and has no effect. */
    public int psk() {
        return values.get(Keys.PSK);
    }
}
