package io.multicell.scenario.keys;

import io.multicell.input.Names;
import io.multicell.phy.code.Mcs;
import java.util.List;

/**
 * The value of {@code radio.mcs}.
 *
 * @param byUser indices into the table; empty under none and auto
 */
public record McsSetting(boolean auto, List<Integer> byUser) {
    public static final McsSetting NONE = new McsSetting(false, List.of());
    public static final McsSetting AUTO = new McsSetting(true, List.of());

    static KeyType<McsSetting> type() {
        KeyType<List<Integer>> indices = new KeyType<Integer>((value, keys) -> index(value), index -> index).byUser();
        return new KeyType<>(
                (value, keys) -> {
                    if (value.is("none") || value.is("auto")) {
                        return value.is("auto") ? AUTO : NONE;
                    }
                    return new McsSetting(false, indices.reader().apply(value, keys));
                },
                setting -> {
                    if (setting.byUser.isEmpty()) {
                        return setting.auto ? "auto" : "none";
                    }
                    return indices.writer().apply(setting.byUser);
                });
    }

    public boolean isSet() {
        return !equals(NONE);
    }

    private static int index(YamlValue value) {
        int last = Mcs.TABLE.size() - 1;
        if (!value.text().matches("[-+\\d.].*")) {
            throw value.refusal("must be 0 to " + last + ", a list of those with one for each user, auto or none; got "
                    + Names.quote(value.text()));
        }
        return value.count(0, last);
    }
}
