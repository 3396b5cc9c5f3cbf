package io.multicell.traces.link;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The counts that end a run of ping. In any language they are known by their agreeing with each other.
 *
 * @param lengthMs from the first probe to the last, which only Linux gives
 */
record PingSummary(long sent, long received, OptionalLong lengthMs) {
    private static final int MAX_LENGTH = 1000;
    private static final Pattern ENGLISH = Pattern.compile("(\\d{1,9}) packets transmitted, (\\d{1,9}) ");
    private static final Pattern WINDOWS =
            Pattern.compile("= ?(\\d{1,9})[^=\\d]+= ?(\\d{1,9})(?:[^=\\d]+= ?(\\d{1,9})(?![\\dm])|,$)");
    private static final Pattern SHARE = Pattern.compile("(\\d{1,9}(?:[.,]\\d+)?) ?%|%(\\d{1,3}(?:[.,]\\d+)?)");
    private static final Pattern COUNT = Pattern.compile("(?<![\\d+/])\\d{1,9}(?![\\d/])");
    private static final Pattern LENGTH = Pattern.compile("(?<!\\d)(\\d{1,11}) ?(?:ms\\b|[^\\x00-\\x7F])");

    /** @param text in lower case */
    static Optional<PingSummary> ofUnix(String text) {
        if (text.length() > MAX_LENGTH || PingHeading.ADDRESS.matcher(text).find()) {
            return Optional.empty();
        }
        Matcher share = SHARE.matcher(text);
        boolean hasShare = share.find();
        Matcher length = LENGTH.matcher(text);
        OptionalLong lengthMs = hasShare && length.find(share.end())
                ? OptionalLong.of(Long.parseLong(length.group(1)))
                : OptionalLong.empty();
        Matcher english = ENGLISH.matcher(text);
        if (english.find()) {
            return Optional.of(
                    new PingSummary(Long.parseLong(english.group(1)), Long.parseLong(english.group(2)), lengthMs));
        } else if (!hasShare || text.contains("=")) {
            return Optional.empty();
        }
        double percent =
                Double.parseDouble(share.group(share.group(1) == null ? 2 : 1).replace(',', '.'));
        List<Long> counts = COUNT.matcher(text.substring(0, share.start()))
                .results()
                .map(count -> Long.valueOf(count.group()))
                .toList();
        for (int i = 0; i + 1 < counts.size(); i++) {
            long sent = counts.get(i);
            long received = counts.get(i + 1);
            if (sent > 0 && received <= sent && Math.abs(100.0 * (sent - received) / sent - percent) < 1) {
                return Optional.of(new PingSummary(sent, received, lengthMs));
            }
        }
        return Optional.empty();
    }

    /** Sent, received and lost, each after an equals sign. Italian has the last on the next line. */
    static Optional<PingSummary> ofWindows(String text) {
        Matcher counts = WINDOWS.matcher(text);
        if (text.length() > MAX_LENGTH || !counts.find()) {
            return Optional.empty();
        }
        long sent = Long.parseLong(counts.group(1));
        long received = Long.parseLong(counts.group(2));
        long lost = counts.group(3) == null ? sent - received : Long.parseLong(counts.group(3));
        return sent > 0 && lost >= 0 && sent == received + lost
                ? Optional.of(new PingSummary(sent, received, OptionalLong.empty()))
                : Optional.empty();
    }
}
