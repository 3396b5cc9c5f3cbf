package io.multicell.schemes.solver;

import java.util.AbstractMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A plug-in's options, which note the keys that it reads. Going through them reads all. Immutable to the plug-in, and thread-safe. */
public final class WatchedOptions extends AbstractMap<String, Object> {
    private final Map<String, Object> values;
    private final Set<String> unread;
    private final Set<String> newlyRead = new TreeSet<>();

    /** @param values immutable */
    public WatchedOptions(Map<String, Object> values) {
        this.values = values;
        unread = new TreeSet<>(values.keySet());
    }

    /** The same values, for whoever only passes them on. */
    public static Map<String, Object> unwatched(Map<String, Object> options) {
        return options instanceof WatchedOptions watched ? watched.values : options;
    }

    /** Counts these keys as read, for a plug-in that holds a copy. */
    public static void markRead(Map<String, Object> options, List<String> keys) {
        if (options instanceof WatchedOptions watched) {
            keys.forEach(watched::mark);
        }
    }

    /** The keys that were first read since the last call, in order. */
    public synchronized List<String> takeRead() {
        List<String> keys = List.copyOf(newlyRead);
        newlyRead.clear();
        return keys;
    }

    @Override
    public @Nullable Object get(Object key) {
        mark(key);
        return values.get(key);
    }

    @Override
    public boolean containsKey(Object key) {
        mark(key);
        return values.containsKey(key);
    }

    @Override
    public int size() {
        return values.size();
    }

    /** Every other way to the keys or the values leads through here. */
    @Override
    public Set<Entry<String, Object>> entrySet() {
        values.keySet().forEach(this::mark);
        return values.entrySet();
    }

    private synchronized void mark(Object key) {
        if (key instanceof String name && unread.remove(name)) {
            newlyRead.add(name);
        }
    }
}
