package io.multicell.engine.sweep;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of so many shares of a grid: the points whose number, divided by the count, leaves the index. */
public record Shard(int index, int count) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

    public static Shard parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches() || Integer.parseInt(form.group(1)) >= Integer.parseInt(form.group(2))) {
            throw new BadInput("--shard: must be I/N with I from 0 to N - 1, such as 0/4; got " + Names.quote(text));
        }
        return new Shard(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
    }

    public static Shard of(int point, int count) {
        return new Shard(point % count, count);
    }

    boolean holds(int point) {
        return equals(of(point, count));
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
