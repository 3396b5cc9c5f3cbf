package io.multicell.proto.message;

import io.multicell.proto.wire.OptionList;
import io.multicell.proto.wire.OptionValue;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A scheme's options on the wire. Each is a Long, a Double, a Boolean, a String or a List of those. */
public final class OptionValues {
    private OptionValues() {}

    public static Map<String, OptionValue> toWire(Map<String, Object> options) {
        Map<String, OptionValue> wire = new TreeMap<>();
        options.forEach((key, value) -> wire.put(key, encode(value)));
        return wire;
    }

    /** Immutable, and in order of key. */
    public static Map<String, Object> fromWire(Map<String, OptionValue> wire) {
        Map<String, Object> options = new TreeMap<>();
        wire.forEach((key, value) -> options.put(key, decode(value)));
        return Collections.unmodifiableMap(options);
    }

    private static OptionValue encode(Object value) {
        OptionValue.Builder wire = OptionValue.newBuilder();
        if (value instanceof Long whole) {
            wire.setWhole(whole);
        } else if (value instanceof Double real) {
            wire.setReal(real);
        } else if (value instanceof Boolean flag) {
            wire.setFlag(flag);
        } else if (value instanceof List<?> list) {
            wire.setList(OptionList.newBuilder()
                    .addAllItems(list.stream().map(OptionValues::encode).toList()));
        } else {
            wire.setText((String) value);
        }
        return wire.build();
    }

    private static Object decode(OptionValue wire) {
        return switch (wire.getValueCase()) {
            case WHOLE -> wire.getWhole();
            case REAL -> wire.getReal();
            case FLAG -> wire.getFlag();
            case TEXT -> wire.getText();
            case LIST ->
                wire.getList().getItemsList().stream().map(OptionValues::decode).toList();
            case VALUE_NOT_SET -> throw new IllegalArgumentException("an option has no value");
        };
    }
}
