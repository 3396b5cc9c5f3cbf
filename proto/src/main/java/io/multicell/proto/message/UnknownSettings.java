package io.multicell.proto.message;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Opened;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** Finds the settings that a node of an earlier build would pass over in silence, and so give wrong figures. */
public final class UnknownSettings {
    private UnknownSettings() {}

    /** A node's answer to the settings that open a session. */
    public static Opened answer(NodeSettings settings) {
        SortedSet<Integer> unknown =
                new TreeSet<>(settings.getUnknownFields().asMap().keySet());
        settings.getAllFields().forEach((field, value) -> {
            if (holdsUnknown(value)) {
                unknown.add(field.getNumber());
            }
        });
        return Opened.newBuilder()
                .setCheckedSettings(true)
                .addAllUnknownSettings(unknown)
                .build();
    }

    /** The names of those of these settings that the node which gave this answer does not know. */
    public static List<String> names(NodeSettings settings, Opened answer) {
        List<Integer> numbers = answer.getCheckedSettings()
                ? answer.getUnknownSettingsList()
                : settings.getAllFields().keySet().stream()
                        .map(FieldDescriptor::getNumber)
                        .filter(number -> !isOlderThanTheCheck(number))
                        .toList();
        return numbers.stream().map(UnknownSettings::name).toList();
    }

    /** The fields of the last release whose nodes do not check. This list never grows. */
    private static boolean isOlderThanTheCheck(int field) {
        return field <= 28
                || field == 40
                || field == 41
                || (field >= 50 && field <= 52)
                || (field >= 60 && field <= 64);
    }

    private static String name(int number) {
        FieldDescriptor field = NodeSettings.getDescriptor().findFieldByNumber(number);
        return field == null ? "field " + number : field.getName();
    }

    private static boolean holdsUnknown(Object value) {
        if (value instanceof Message message) {
            return !message.getUnknownFields().asMap().isEmpty()
                    || message.getAllFields().values().stream().anyMatch(UnknownSettings::holdsUnknown);
        } else if (value instanceof List<?> items) {
            return items.stream().anyMatch(UnknownSettings::holdsUnknown);
        }
        return value instanceof EnumValueDescriptor constant && constant.getIndex() < 0;
    }
}
