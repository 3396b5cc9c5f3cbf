package io.multicell.traces.link;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The line that starts a run of ping.
 *
 * @param name of the host as it was asked for, which may be its address
 * @param firstSequence 1 on Linux, 0 on BSD, macOS and BusyBox, and -1 on Windows, which numbers no probes
 */
record PingHeading(String name, String address, int firstSequence) {
    /** IPv4, or IPv6 with eight groups or a double colon. */
    static final Pattern ADDRESS = Pattern.compile("(?<![\\d.])\\d{1,3}(?:\\.\\d{1,3}){3}(?!\\d|\\.\\w)"
            + "|(?<![\\da-f:])(?:(?:[\\da-f]{1,4}:){7}[\\da-f]{1,4}"
            + "|(?:[\\da-f]{1,4}(?::[\\da-f]{1,4}){0,6})?::[\\da-f]{1,4}(?:[:.][\\da-f]{1,4}){0,6})");

    private static final int MAX_LENGTH = 1000;
    private static final Pattern WINDOWS = Pattern.compile("\\bpinging (\\S+) .*with \\d+ bytes");
    private static final Pattern BRACKETED = Pattern.compile("([\\w.-]+) ?\\[([^\\]]+)]");
    private static final Pattern SIZE = Pattern.compile("(?<![a-z\\d.%-])\\d{1,5}(?![a-z\\d.-])|\\d bayt");
    private static final Pattern BSD_IPV6 = Pattern.compile("\\bping6\\(\\d+=.*--> (\\S+)");
    private static final Pattern UNIX =
            Pattern.compile("\\bping6? ([^\\s(-][^\\s(]*?)(?::? ?\\((\\S+?)(?: \\((\\S+?)\\))?\\)(.*?)|(:)) ?"
                    + "(?<= )\\d+(?:\\(\\d+\\)| [^\\d:]+$| data bytes| bytes of data|[^\\x00-\\x7F])");
    /** What stands before the size. Linux has a colon there only after a source address and a device, or a space. */
    private static final Pattern BSD_COLON = Pattern.compile("(?: from \\S+)?:");

    /** @param text in lower case */
    static Optional<PingHeading> of(String text) {
        if (text.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        Matcher bsd = BSD_IPV6.matcher(text);
        if (bsd.find()) {
            return Optional.of(new PingHeading(bsd.group(1), bsd.group(1), 0));
        }
        Matcher unix = UNIX.matcher(text);
        if (!text.endsWith(":") && unix.find()) {
            String address = unix.group(3) != null ? unix.group(3) : unix.group(2);
            // Android's toybox has the colon of BSD, but Linux's two sizes and its numbers.
            boolean fromZero =
                    (address == null || BSD_COLON.matcher(unix.group(4)).matches())
                            && !unix.group().endsWith(")");
            return Optional.of(
                    new PingHeading(unix.group(1), address == null ? unix.group(1) : address, fromZero ? 0 : 1));
        }
        return ofWindows(text);
    }

    /** In every language it holds the address and the size, and ends in a colon. The line above the summary has no size. */
    private static Optional<PingHeading> ofWindows(String text) {
        Matcher english = WINDOWS.matcher(text);
        Matcher address = ADDRESS.matcher(text);
        Matcher named = BRACKETED.matcher(text);
        String host;
        if (english.find()) {
            host = english.group(1);
        } else if (text.endsWith(":")
                && address.find()
                && SIZE.matcher(ADDRESS.matcher(text.substring(address.end())).replaceAll(""))
                        .find()) {
            host = address.group();
        } else if (text.endsWith(":")
                && text.contains("ping")
                && named.find()
                && SIZE.matcher(text).find(named.end())) {
            // The address was blanked out.
            host = named.group(1);
        } else {
            return Optional.empty();
        }
        return Optional.of(
                named.find(0) ? new PingHeading(named.group(1), named.group(2), -1) : new PingHeading(host, host, -1));
    }
}
