package io.multicell.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;

/** Decodes text as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
public final class Text {
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final int HEAD_BYTES = 4;

    private Text() {}

    /** A whole file. What is not Unicode is read as Windows-1252, where an old editor's µ and no-break space stand. */
    public static String decode(byte[] bytes) {
        String text;
        try {
            text = encoding(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUnicode) {
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        return text.replace(String.valueOf(BYTE_ORDER_MARK), "");
    }

    /** A stream, in which each byte that is not Unicode becomes U+FFFD. A byte-order mark stays. */
    static Reader reader(InputStream bytes) throws IOException {
        InputStream in = new BufferedInputStream(bytes);
        in.mark(HEAD_BYTES);
        Charset encoding = encoding(in.readNBytes(HEAD_BYTES));
        in.reset();
        return new InputStreamReader(in, encoding);
    }

    /** Without the spaces at its ends, no-break and invisible ones included. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (start < end && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** On one line, and with nothing that steers a terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}+", " ");
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || Character.isSpaceChar(c) || c == BYTE_ORDER_MARK || c == '\u200B';
    }

    /** By the mark, or by where the zero bytes of a first ASCII character fall. */
    private static Charset encoding(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        String head = HexFormat.of().formatHex(Arrays.copyOf(bytes, Math.min(bytes.length, HEAD_BYTES)));
        if (head.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        } else if (head.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        } else if (head.matches("(fffe|..00).*")) {
            return UTF_16LE;
        }
        return head.matches("(feff|00..).*") ? UTF_16BE : UTF_8;
    }
}
