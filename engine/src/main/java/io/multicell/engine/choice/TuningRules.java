package io.multicell.engine.choice;

import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.Sharing;
import io.multicell.engine.results.Metric;
import io.multicell.engine.run.EpisodeInfo;
import io.multicell.engine.sweep.SweepResult.VariedKey;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.scenario.NodeSettingsFactory;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.WarmUpSection;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.builtin.BuiltInSchemes;
import io.multicell.schemes.solver.Solver;
import java.util.List;
import java.util.stream.Stream;

/** Which scenarios a choice can rank, which keys it may tune or vary, and which schemes a key can affect. */
final class TuningRules {
    /** With their keys. Values of these would not meet the same users, fading and noise. */
    private static final List<String> OF_THE_CHANNEL = List.of(
            "channel",
            "network",
            "frame",
            "seed",
            "ofdm.subcarriers",
            "ofdm.spacing",
            "radio.carrier",
            "radio.bandwidth",
            "radio.noise_density",
            "radio.phase_error");

    private static final List<String> OF_THE_COMPARISON =
            List.of("format", "drops", "frames", "schemes", "plugins", "measured_times", "radio.power");

    private static final List<String> OF_MESSAGES =
            List.of("links", "topology", "controller", "decision", "cell_schemes");

    private TuningRules() {}

    static void checkKeys(Criteria criteria, List<VariedKey> varied) {
        for (VariedKey tuned : criteria.tune()) {
            String key = tuned.key();
            if (varied.stream().anyMatch(axis -> overlaps(key, axis.key()))) {
                throw refusal(key, "is also given to --vary; give it to one of them");
            } else if (Keys.DEFAULTS.keySet().stream()
                    .anyMatch(known -> isWithin(known, key) && !isWithin(key, known))) {
                throw refusal(key, "is a section; name one of its keys");
            } else if (isWithinAny(key, OF_THE_CHANNEL) && !isWithin(key, Keys.CLUSTERS.name())) {
                throw refusal(
                        key,
                        "changes the channel, so its values cannot be compared on the same drops; use --vary for a"
                                + " choice at each value");
            } else if (isWithinAny(key, OF_THE_COMPARISON)) {
                throw refusal(key, "must be the same for all schemes; use --set or --vary");
            } else if (!criteria.maximises()
                    && isWithinAny(key, List.of(Keys.SINR.name(), Keys.SINR_OFFSET.name(), Keys.ETA.name()))) {
                throw refusal(key, "under a limit, choose tunes this key itself");
            }
        }
        for (VariedKey axis : varied) {
            if (tunesItself(criteria, axis)) {
                throw new BadInput(
                        "--vary " + axis.key() + ": choose tunes this key itself; to see its effect, use sweep");
            }
        }
    }

    /** Under a limit, lists of targets may be varied, since the distances between users' targets are kept. */
    private static boolean tunesItself(Criteria criteria, VariedKey axis) {
        String key = Names.fold(axis.key());
        if (key.equals(Names.fold(Keys.SINR_OFFSET.name()))) {
            return true;
        } else if (criteria.maximises()) {
            return criteria.ranked().isThroughput() && key.equals(Names.fold(Keys.MCS_MARGIN.name()));
        }
        return key.equals("radio.eta")
                || (key.equals("radio.sinr") && axis.values().stream().noneMatch(value -> value.startsWith("[")));
    }

    static void checkScenario(Scenario scenario, Criteria criteria) {
        Scenario.Radio radio = scenario.radio();
        if (criteria.maximises()) {
            String field = criteria.ranked().label().field();
            if (!radio.fullPower()) {
                throw new BadInput("radio.power: --maximise compares schemes at full power; for the least power, give"
                        + " a limit such as --ser 1% instead");
            } else if (criteria.ranked().isThroughput() && !radio.hasCode()) {
                throw new BadInput("--maximise " + field + ": needs a code; set radio.mcs or radio.code_rate");
            } else if (competing(scenario, criteria).isEmpty()) {
                throw new BadInput("--maximise " + field + ": a symbol-level scheme has no rate, and there is no other;"
                        + " use --maximise " + field.replace("rate", "throughput"));
            }
        } else if (radio.adaptsMcs() && criteria.limited() != Metric.BLER) {
            throw new BadInput("--" + criteria.limited().label().field()
                    + ": under radio.mcs: auto a higher target buys a higher MCS, and not fewer errors; fix the MCS, as"
                    + " with --set radio.mcs=4, or use --maximise throughput_fair");
        } else if (radio.fullPower()) {
            throw new BadInput("radio.power: under a limit, choose ranks schemes by the power that they need, and at"
                    + " full power they spend all that they have; "
                    + (scenario.hasSeveralClusters()
                            ? "several clusters need full power, so"
                            : "use --set radio.power=least, or")
                    + " use --maximise rate_fair");
        } else if (radio.autoTargets()) {
            throw new BadInput(
                    "radio.sinr: choose tunes the targets, so they cannot be auto; use --set radio.sinr=10dB");
        } else if (criteria.limited() == Metric.BLER && (!radio.hasCode() || radio.adaptsMcs())) {
            throw new BadInput("--bler: needs a fixed code, such as --set radio.mcs=4 or --set radio.code_rate=0.5"
                    + (radio.adaptsMcs() ? "; under radio.mcs: auto, use --maximise throughput_fair" : ""));
        }
    }

    /** The scenario's schemes that have the figure that is ranked. */
    static List<Scheme> competing(Scenario scenario, Criteria criteria) {
        return scenario.schemes().stream()
                .filter(scheme -> !criteria.ranked().isRate() || EpisodeInfo.hasRate(scheme))
                .toList();
    }

    /** False only where that is certain, so it is true of most keys for a plug-in. */
    static boolean mayAffect(String key, Scheme scheme, Scenario scenario) {
        if (isWithin(key, "options")) {
            return overlaps(key, "options." + scheme.name());
        } else if (isWithin(key, Keys.LEAD.name())) {
            return protocols(scheme, scenario).anyMatch(ClusterProtocol::measuresAhead);
        } else if (isWithin(key, WarmUpSection.KEY)) {
            return overlaps(key, WarmUpSection.KEY + "." + scheme.name());
        } else if (isWithinAny(key, List.of(Keys.CSI_HISTORY.name(), Keys.CSI_HISTORY_STEP.name()))) {
            return protocols(scheme, scenario)
                    .anyMatch(setup ->
                            setup.shares(Sharing.CSI) && setup.exchange().predicts());
        } else if (isWithinAny(key, List.of(Keys.SINR.name(), Keys.SINR_OFFSET.name()))) {
            return !BuiltInSchemes.ignoresTargets(scheme);
        } else if (isWithin(key, Keys.ETA.name())) {
            return Solver.of(scheme).usesEta();
        } else if (isWithinAny(key, List.of(Keys.MCS_MARGIN.name(), Keys.FEEDBACK_DELAY.name()))) {
            return scenario.radio().adaptsMcs();
        }
        return !(isWithinAny(key, OF_MESSAGES) && BuiltInSchemes.sendsNothing(scheme));
    }

    /** Whether setting one key sets or undoes the other. */
    static boolean overlaps(String key, String other) {
        return isWithin(key, other) || isWithin(other, key);
    }

    private static Stream<ClusterProtocol> protocols(Scheme scheme, Scenario scenario) {
        return NodeSettingsFactory.ofClusters(scenario, scheme, 0)
                .map(timing -> new ClusterProtocol(timing.settings(), scheme));
    }

    private static boolean isWithinAny(String key, List<String> sections) {
        return sections.stream().anyMatch(section -> isWithin(key, section));
    }

    /** A key is also within itself. */
    private static boolean isWithin(String key, String section) {
        return path(key).startsWith(path(section));
    }

    private static String path(String key) {
        return Names.fold(key).replace('[', '.').replace("]", "") + ".";
    }

    private static BadInput refusal(String key, String cause) {
        return new BadInput("--tune " + Names.shorten(key) + ": " + cause);
    }
}
