package io.multicell.scenario;

import io.multicell.input.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Every key of a scenario, with its default. {@code faults.N.at} is a key of each entry of the list {@code faults}. */
final class Keys {
    private static final String TABLE = """
            format 1
            seed 1
            drops 5
            frames 20
            schemes all
            topology star
            cell_schemes caps
            fallback uncoordinated
            lead auto
            measured_times none
            network.cells 3
            network.antennas 4
            network.users 2
            network.serving
            radio.sinr 10dB
            radio.psk 4
            radio.eta 0.8
            radio.delta 0.99
            radio.max_power 100W
            radio.bandwidth 1MHz
            radio.carrier 2GHz
            radio.noise_density -174dBm/Hz
            radio.phase_error 0deg
            radio.pilots 0
            ofdm.subcarriers 1
            ofdm.spacing 30kHz
            ofdm.subband 12
            channel.fading block
            channel.profile flat
            channel.delay_spread 100ns
            channel.rice_factor 10dB
            channel.speed 3km/h
            channel.site_distance 500m
            channel.min_distance 35m
            channel.antenna_gain 15dB
            channel.path_loss 128.1dB
            channel.path_loss_slope 37.6dB
            channel.shadowing 8dB
            channel.positions
            channel.file
            channel.variable
            channel.axes
            channel.sites
            channel.users
            channel.scale 0dB
            channel.interval
            channel.training auto
            csi.error 0.01
            csi.codec scalar
            csi.bits 10
            csi.ageing predict
            frame.duration 10ms
            frame.symbols 70
            decision.bits 12
            controller.compute_time 0ms
            statistics.period 1s
            links.profile ideal
            links.*
            links.trace
            links.overrides.N.link
            links.overrides.N.profile
            links.overrides.N.*
            links.overrides.N.trace
            options
            plugins.N.file
            plugins.N.sha256
            """;

    /** What a * in the table stands for. */
    static final List<String> CONDITIONS =
            List.of("delay", "jitter", "loss", "burst", "rate", "queue", "duplicate", "corrupt");

    /** In the table's order. A key with no default has empty text. */
    static final Map<String, String> DEFAULTS = new LinkedHashMap<>();

    static {
        for (String line : TABLE.lines().toList()) {
            String[] words = line.split(" ", 2);
            if (line.endsWith("*")) {
                CONDITIONS.forEach(condition -> DEFAULTS.put(line.replace("*", condition), ""));
            } else {
                DEFAULTS.put(words[0], words.length == 1 ? "" : words[1]);
            }
        }
        FaultSection.keys().forEach(words -> DEFAULTS.put("faults.N." + words[0], ""));
    }

    private Keys() {}

    /** @param prefix such as {@code radio.}, or nothing for the top level */
    static List<String> under(String prefix) {
        return DEFAULTS.keySet().stream()
                .filter(key -> key.startsWith(prefix))
                .map(key -> key.substring(prefix.length()).split("\\.", 2)[0])
                .distinct()
                .toList();
    }

    /** What was probably meant: the same name in another section, a like one in this, or a like one in another. */
    static Optional<String> nearest(String prefix, String typed) {
        List<String> plain =
                DEFAULTS.keySet().stream().filter(key -> !key.contains(".N.")).toList();
        List<String> lastNames = plain.stream().map(Keys::lastName).toList();
        Optional<String> near = Names.nearest(typed, lastNames);
        Optional<String> elsewhere = near.map(name -> plain.get(lastNames.indexOf(name)));
        Optional<String> misplaced = near.filter(name -> Names.fold(name).equals(Names.fold(typed)));
        return Stream.of(misplaced.flatMap(name -> elsewhere), Names.nearest(typed, under(prefix)), elsewhere)
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static String lastName(String key) {
        return key.substring(key.lastIndexOf('.') + 1);
    }
}
