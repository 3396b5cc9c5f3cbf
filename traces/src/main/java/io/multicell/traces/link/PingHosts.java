package io.multicell.traces.link;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Text;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;

/** The hosts that a log of ping went to. Runs that share a name or an address are to one host. */
final class PingHosts {
    /** Takes a kind of warning and its text. */
    private final BiConsumer<String, String> warnings;

    private final Set<String> hosts = new LinkedHashSet<>();
    private final Set<String> namesAndAddresses = new HashSet<>();
    private String lastAddress = "";

    PingHosts(BiConsumer<String, String> warnings) {
        this.warnings = warnings;
    }

    /** Without a heading, only the replies name the host. */
    void addSender(String text) {
        int at = lastAddress.isEmpty() ? -1 : text.indexOf(lastAddress);
        int end = at + lastAddress.length();
        // The pattern would take most of the time of reading a long file.
        if (at > 0
                && " (".indexOf(text.charAt(at - 1)) >= 0
                && (text.startsWith(": ", end) || text.startsWith(")", end))) {
            return;
        }
        Matcher address = PingHeading.ADDRESS.matcher(text);
        if (address.find()) {
            lastAddress = address.group();
            add(lastAddress, lastAddress);
        }
    }

    void add(String name, String address) {
        boolean knownName = namesAndAddresses.contains(name);
        boolean knownAddress = namesAndAddresses.contains(address);
        if (!knownName && !knownAddress) {
            hosts.add(name);
        } else if (!knownAddress) {
            warnings.accept(
                    "addresses", Names.quote(name) + " has several addresses in it, whose runs are played as one link");
        }
        namesAndAddresses.add(name);
        namesAndAddresses.add(address);
    }

    boolean areSeveral() {
        return hosts.size() > 1;
    }

    void refuseSeveral() {
        if (areSeveral()) {
            throw new BadInput("holds runs of ping to " + hosts.size() + " hosts ("
                    + Names.shorten(Text.printable(String.join(", ", hosts)))
                    + "), but a trace is one link; give each host a file of its own");
        }
    }
}
