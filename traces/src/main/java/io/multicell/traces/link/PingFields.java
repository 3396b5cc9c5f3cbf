package io.multicell.traces.link;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The fields, each {@code label=number}, of a line of ping in lower case. Labels and units may be translated or garbled, so the order
 * tells them apart: sequence number, TTL and round trip, or on Windows size, round trip and TTL, and the round trip alone for IPv6.
 */
final class PingFields {
    /** The unit is ms, or any word outside ASCII but for microseconds. */
    private static final Pattern ROUND_TRIP = Pattern.compile(
            " ?(\\d{1,7}(?:[.,]\\d{1,9})?) ?(?:m(?:s|sec)?\\b|([uµμ]s(?:ec)?\\b)|[^\\x00-\\x7F]|\\?|ezred|milli)");

    private static final Pattern SPACED_SEQUENCE = Pattern.compile("icmp_seq (\\d{1,9})\\b");

    private final String text;
    /** Where each field's = or < stands. */
    private final List<Integer> signs = new ArrayList<>(4);

    private int sequenceField = -1;
    private int ttlField = -1;

    /** @param remarked whether more follows, as the mark of a duplicate does */
    record RoundTrip(long ns, boolean remarked) {}

    PingFields(String text) {
        this.text = text;
        for (int at = 1; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '=' || (c == '<' && isDigit(at + 1))) {
                if (sequenceField < 0 && (labelled(at, "seq") || labelled(at, "_req")) && isDigit(at + 1)) {
                    sequenceField = signs.size();
                } else if (labelled(at, "ttl") || labelled(at, "hlim")) {
                    ttlField = signs.size();
                }
                signs.add(at);
            }
        }
        int last = signs.size() - 1;
        if (sequenceField < 0 && last == 2 && ttlField != 2 && isCount(0) && isCount(1) && hasUnit(last)) {
            sequenceField = 0;
        }
    }

    boolean hasTtl() {
        return ttlField >= 0;
    }

    OptionalLong sequence() {
        if (sequenceField < 0) {
            Matcher spaced = SPACED_SEQUENCE.matcher(text);
            return signs.isEmpty() && spaced.find()
                    ? OptionalLong.of(Long.parseLong(spaced.group(1)))
                    : OptionalLong.empty();
        }
        int start = signs.get(sequenceField) + 1;
        int end = start;
        while (isDigit(end) && end < start + 18) {
            end++;
        }
        return OptionalLong.of(Long.parseLong(text, start, end, 10));
    }

    /** Whether it has a reply's shape. Its round trip may still be missing or bad. */
    boolean isReply() {
        int field = roundTripField();
        if (field < 0) {
            return false;
        } else if (text.startsWith(" time", signs.get(field) - 5) || (hasTtl() && signs.size() > 1)) {
            return true;
        }
        // Summaries put a space after the sign.
        return isDigit(signs.get(field) + 1)
                && field != sequenceField
                && hasUnit(field)
                && (sequenceField >= 0 || isFromWindows(field));
    }

    /** Without a TTL that is known by name, so that a title's "every=100ms" is no reply. */
    private boolean isFromWindows(int roundTripField) {
        Matcher address = PingHeading.ADDRESS.matcher(text).region(0, signs.get(0));
        return address.find()
                && (signs.size() == 1 ? address.group().contains(":") : roundTripField == 1 && signs.size() == 3);
    }

    /** Of a reply. */
    boolean hasRoundTrip() {
        return hasUnit(roundTripField());
    }

    RoundTrip roundTrip() {
        int field = roundTripField();
        if (field == sequenceField || field == ttlField) {
            throw new BadInput("the reply has no round trip, such as time=12.3 ms");
        }
        Matcher value = valueOf(field);
        if (!value.lookingAt()) {
            throw new BadInput("needs a round trip such as time=12.3 ms; got "
                    + Names.quote(text.substring(signs.get(field) + 1)));
        }
        double number = Double.parseDouble(value.group(1).replace(',', '.'));
        return new RoundTrip(
                Math.round((value.group(2) == null ? 1e6 : 1e3) * number), text.indexOf('!', value.end()) >= 0);
    }

    private int roundTripField() {
        int last = signs.size() - 1;
        for (int field = last; field >= 0; field--) {
            if (text.startsWith(" time", signs.get(field) - 5)) {
                return field;
            }
        }
        boolean endsInTtl = ttlField == last || (!hasTtl() && last == 2 && !hasUnit(last));
        return last > 0 && sequenceField < 0 && endsInTtl ? last - 1 : last;
    }

    private boolean isCount(int field) {
        int end = signs.get(field) + 1;
        while (isDigit(end)) {
            end++;
        }
        return end > signs.get(field) + 1 && (text.startsWith(" ", end) || text.startsWith(",", end));
    }

    private boolean hasUnit(int field) {
        return valueOf(field).lookingAt();
    }

    private Matcher valueOf(int field) {
        return ROUND_TRIP.matcher(text).region(signs.get(field) + 1, text.length());
    }

    private boolean labelled(int sign, String label) {
        return text.startsWith(label, sign - label.length());
    }

    private boolean isDigit(int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }
}
