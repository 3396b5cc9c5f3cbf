package io.multicell.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The numbered lines of a text stream, ended by LF, CRLF or CR, and never longer than a limit. */
public final class Lines {
    private final Reader in;
    private final int maxLength;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int filled;
    private boolean afterCarriageReturn;
    private long number;

    public Lines(InputStream bytes, int maxLength) throws IOException {
        this.in = Text.reader(bytes);
        this.maxLength = maxLength;
    }

    /** Of the line last read or refused, from 1. */
    public long number() {
        return number;
    }

    /** The next line, or null at the end. */
    public @Nullable String next() throws IOException {
        StringBuilder line = new StringBuilder();
        number++;
        while (position < filled || refill()) {
            char c = buffer[position++];
            boolean secondHalf = afterCarriageReturn && c == '\n';
            afterCarriageReturn = c == '\r';
            if (secondHalf || (c == '\uFEFF' && line.isEmpty())) {
                continue;
            } else if (c == '\r' || c == '\n') {
                return line.toString();
            } else if (c == 0) {
                throw new BadInput("this is binary data, not text");
            } else if (line.length() == maxLength) {
                throw new BadInput("the line is longer than the limit of " + maxLength + " characters");
            }
            line.append(c);
        }
        return line.isEmpty() ? null : line.toString();
    }

    private boolean refill() throws IOException {
        position = 0;
        filled = in.read(buffer);
        return filled > 0;
    }
}
