package io.multicell.scenario.keys;

import io.multicell.scenario.yaml.YamlNode.Origin;
import io.multicell.scenario.yaml.YamlNode.Scalar;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads each typed key of one document when it is first asked for, so a default or a range may depend on other keys. */
public final class KeyReader {
    private final YamlSection root;
    private final @Nullable Object[] values = new Object[Keys.all().size()];
    private int users;

    public KeyReader(YamlSection root) {
        this.root = root;
    }

    /** For what is read after its scenario, such as a fault. */
    public KeyReader(KeyValues read) {
        this(new YamlSection(new YamlValue("", new Scalar(Origin.NO_FILE, null), false), ""));
        read.copyTo(values);
    }

    public YamlSection root() {
        return root;
    }

    /** What was given, or else the default. A value out of range is refused with its place. */
    public <T> T get(Key<T> key) {
        if (values[key.index] == null) {
            YamlValue value = yaml(key);
            if (!value.given() && key.dependentDefault != null) {
                value = new YamlValue(key.name, new Scalar(Origin.NO_FILE, key.dependentDefault.apply(this)), false);
            }
            values[key.index] = Objects.requireNonNull(key.type).reader().apply(value, this);
        }
        return new KeyValues(values).get(key);
    }

    /** The value under a key's last name in any section that takes it, such as a fault. Empty if it is not given. */
    public <T> Optional<T> given(YamlSection section, Key<T> key) {
        return section.given(key.lastName())
                .map(value -> Objects.requireNonNull(key.type).reader().apply(value, this));
    }

    /** What stands at a key, not yet interpreted. */
    public YamlValue yaml(Key<?> key) {
        return sectionOf(key).get(key.lastName());
    }

    /** Whether a key is given, and another of its section either before it or not at all. */
    public boolean isLater(Key<?> key, Key<?> other) {
        YamlSection section = sectionOf(key);
        return section.position(key.lastName()) > section.position(other.lastName());
    }

    private YamlSection sectionOf(Key<?> key) {
        return key.section().isEmpty() ? root : root.section(key.section());
    }

    /** Whether a key is given, and not as its default is written. */
    public boolean changes(Key<?> key) {
        YamlValue value = yaml(key);
        return value.given() && !value.text().equals(key.standard);
    }

    /** Gives a key the value that a trace or another key settles for it. */
    public <T> void set(Key<T> key, T value) {
        values[key.index] = value;
    }

    /** Must come before any key that has a value for each user is read. */
    public void setUsers(int users) {
        this.users = users;
    }

    public int users() {
        if (users == 0) {
            throw new IllegalStateException("the network has not been read");
        }
        return users;
    }

    /** Reads the typed keys of this scope, and returns them with all that were read before. */
    public KeyValues readAll(Key.Scope scope) {
        for (Key<?> key : Keys.all()) {
            if (key.type != null && key.held && key.scope == scope && suitsModel(key)) {
                get(key);
            }
        }
        @Nullable Object[] held = new Object[values.length];
        Keys.all().stream().filter(key -> key.held).forEach(key -> held[key.index] = values[key.index]);
        return new KeyValues(held);
    }

    private boolean suitsModel(Key<?> key) {
        return key.scope != Key.Scope.MODEL || key.models.contains(get(Keys.CHANNEL_MODEL));
    }
}
