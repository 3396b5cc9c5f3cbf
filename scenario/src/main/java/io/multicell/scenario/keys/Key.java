package io.multicell.scenario.keys;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One key of a scenario, as {@link Keys} declares it. Its value is a {@code T}. */
public final class Key<T> {
    /** Which kind of channel takes a key. The other kind refuses it. */
    public enum Scope {
        ALWAYS,
        MODEL,
        TRACE
    }

    /** Its place in {@link Keys#all} and in {@link KeyValues}. */
    final int index;

    final String name;
    final String standard;
    final String help;
    /** Null for a key that the reader of its section interprets together with others. */
    final @Nullable KeyType<T> type;

    // These are set only while Keys is initialised.
    Scope scope = Scope.ALWAYS;
    /** The channel models that take it. The others refuse it. */
    List<ChannelModel> models = List.of(ChannelModel.values());

    boolean held = true;
    private Predicate<T> saved = value -> true;
    List<String> replaced = List.of();

    @Nullable
    Function<KeyReader, String> dependentDefault;

    Key(int index, String name, String standard, @Nullable KeyType<T> type, String help) {
        this.index = index;
        this.name = name;
        this.standard = standard;
        this.type = type;
        this.help = help;
    }

    Key<T> onlyFor(Scope scope) {
        this.scope = scope;
        return this;
    }

    Key<T> onlyUnder(ChannelModel... models) {
        this.models = List.of(models);
        return onlyFor(Scope.MODEL);
    }

    /** The scenario keeps no value of its own for it: the reader of its section makes it part of a link or a trace. */
    Key<T> notHeld() {
        held = false;
        return this;
    }

    /** Another key says the same as its other values, and would seem to have no effect if both were saved. */
    Key<T> savedOnlyIf(Predicate<T> needed) {
        saved = needed;
        return this;
    }

    /** Adds a value as it is saved, under the key's last name. Null adds nothing. */
    public void write(@Nullable T value, Map<String, Object> fields) {
        if (value != null && type != null && saved.test(value)) {
            fields.put(lastName(), type.writer().apply(value));
        }
    }

    /** Setting this key drops what a file says with these keys of its section, which would hide it or clash with it. */
    Key<T> replacing(List<String> names) {
        replaced = names;
        return this;
    }

    /** The default follows from other keys. The declared one is what it comes to when they are at their defaults. */
    Key<T> defaultingTo(Function<KeyReader, String> text) {
        dependentDefault = text;
        return this;
    }

    /** In full, such as {@code radio.sinr}. */
    public String name() {
        return name;
    }

    public String help() {
        return help;
    }

    /** Such as {@code radio}. It is empty at the top level. */
    String section() {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    String lastName() {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
