package io.multicell.scenario.keys;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The value of each typed key that applies to a scenario. It never changes, and a look-up is an array access. */
public final class KeyValues {
    private final @Nullable Object[] values;

    /** @param values by {@link Key#index} */
    KeyValues(@Nullable Object[] values) {
        this.values = values;
    }

    @SuppressWarnings("unchecked") // A key's place holds only values of its type.
    public <T> T get(Key<T> key) {
        Object value = values[key.index];
        if (value == null) {
            throw new IllegalArgumentException(key.name + " has no value here");
        }
        return (T) value;
    }

    public <T> KeyValues with(Key<T> key, T value) {
        @Nullable Object[] changed = values.clone();
        changed[key.index] = value;
        return new KeyValues(changed);
    }

    /** Only the values of the keys of one scope. */
    public KeyValues of(Key.Scope scope) {
        @Nullable Object[] kept = new Object[values.length];
        Keys.all().stream().filter(key -> key.scope == scope).forEach(key -> kept[key.index] = values[key.index]);
        return new KeyValues(kept);
    }

    /** A section's values as they are saved, by their last names. The top level's name is empty. */
    public Map<String, Object> written(String section) {
        Map<String, Object> fields = new LinkedHashMap<>();
        Keys.in(section).forEach(key -> write(key, fields));
        return fields;
    }

    private <T> void write(Key<T> key, Map<String, Object> fields) {
        if (values[key.index] != null) {
            key.write(get(key), fields);
        }
    }

    void copyTo(@Nullable Object[] into) {
        System.arraycopy(values, 0, into, 0, values.length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KeyValues that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
