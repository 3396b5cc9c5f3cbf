package io.multicell.scenario;

import static java.util.stream.Collectors.toMap;

import io.multicell.backhaul.clock.Allowance;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkId;
import io.multicell.controller.Cluster;
import io.multicell.controller.ProtocolTiming;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.phy.code.BlockFormat;
import io.multicell.proto.message.OptionValues;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.random.Draws;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.Limits;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.PluginId;
import io.multicell.schemes.solver.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Turns a scenario into the fixed settings that a cluster's nodes share in one drop. */
public final class NodeSettingsFactory {
    private NodeSettingsFactory() {}

    public static ProtocolTiming of(Scenario scenario, Cluster cluster, Scheme scheme, int drop) {
        NodeSettings.Builder untimed = withCoherence(scenario, cluster, scheme, drop);
        BaseLinks links = plannedLinks(scenario, cluster, scheme, drop);
        ProtocolTiming timing = timing(untimed.build(), scheme, scenario, links);
        // Statistics that must carry a correlation are longer.
        return scenario.csi().ageing() == Keys.CsiAgeing.IGNORE
                ? timing
                : timing(aged(untimed, scenario, timing.settings().getLeadNs()), scheme, scenario, links);
    }

    /** The links as a cluster's plan must see them: each is slower by the longest wait at the shared links on its way. */
    public static BaseLinks plannedLinks(Scenario scenario, Cluster cluster, Scheme scheme, int drop) {
        BaseLinks links = scenario.links();
        if (links.borders().isEmpty()) {
            return links;
        }
        List<Cluster> all = scenario.inDrop(drop).clusters();
        // The lead is not known yet, and any that ages the CSI gives the statistics their longer form.
        long ageNs = Limits.FRAMES_IN_FLIGHT * scenario.frame().durationNs();
        List<ClusterProtocol> meeting = links
                .joined(all.stream().map(Cluster::topology).toList())
                .stream()
                .filter(group ->
                        group.stream().anyMatch(index -> all.get(index).cells().equals(cluster.cells())))
                .flatMap(List::stream)
                .map(index -> withCoherence(scenario, all.get(index), scheme, drop))
                .map(untimed -> new ClusterProtocol(
                        scenario.csi().ageing() == Keys.CsiAgeing.IGNORE
                                ? untimed.build()
                                : aged(untimed, scenario, ageNs),
                        scheme))
                .toList();
        Map<LinkId, Long> extraNs = SharedLinkTiming.extraNs(links, meeting);
        extraNs.keySet().retainAll(Set.copyOf(cluster.topology().links()));
        return links.slowedBy(extraNs);
    }

    private static NodeSettings.Builder withCoherence(Scenario scenario, Cluster cluster, Scheme scheme, int drop) {
        NodeSettings.Builder untimed =
                untimed(scenario.inDrop(drop), cluster, scheme, drop).setCorrelation(1);
        if (scenario.channel() instanceof Scenario.TraceChannel traced) {
            untimed.setCoherenceByLink(traced.trace().subcarriers() > 1);
        } else if (scenario.channel() instanceof Scenario.ModelChannel model
                && scenario.ofdm().isWide()) {
            Arrays.stream(model.coherence(scenario.ofdm())).forEach(untimed::addCoherence);
        }
        return untimed;
    }

    private static NodeSettings aged(NodeSettings.Builder untimed, Scenario scenario, long leadNs) {
        Ageing.commonCorrelation(scenario, leadNs).ifPresentOrElse(untimed::setCorrelation, untimed::clearCorrelation);
        Ageing.commonCorrelation(scenario, 0)
                .ifPresentOrElse(untimed::setLocalCorrelation, () -> untimed.setLocalCorrelationByLink(true));
        if (scenario.get(Keys.CSI_HISTORY) > 1 && scenario.channel() instanceof Scenario.ModelChannel model) {
            untimed.setCsiHistory(Ageing.history(scenario, model, leadNs));
        }
        return untimed.build();
    }

    private static ProtocolTiming timing(NodeSettings untimed, Scheme scheme, Scenario scenario, BaseLinks links) {
        Allowance allowance = scenario.measuredTimes().allowances().get(scheme.name());
        ProtocolTiming timing = allowance == null
                ? ProtocolTiming.of(untimed, scheme, links, scenario.leadNs())
                : WallTiming.of(untimed, scheme, scenario, links, allowance);
        Integer warmUpFrames = scenario.schemeSet().warmUpFrames().get(scheme.name());
        return warmUpFrames == null || !timing.settings().getAgents()
                ? timing
                : new ProtocolTiming(timing.settings(), warmUpFrames * untimed.getFrameNs());
    }

    /** Of any scheme in any cluster and drop. */
    public static long longestLeadNs(Scenario scenario) {
        return scenario.dropsOfDistinctLoad().stream()
                .flatMap(drop -> scenario.schemes().stream().flatMap(scheme -> ofClusters(scenario, scheme, drop)))
                .mapToLong(timing -> timing.settings().getLeadNs())
                .max()
                .orElseThrow();
    }

    public static Stream<ProtocolTiming> ofClusters(Scenario scenario, Scheme scheme, int drop) {
        return scenario.inDrop(drop).clusters().stream().map(cluster -> of(scenario, cluster, scheme, drop));
    }

    /** Cells are numbered within a cluster, so each of several needs draws of its own. */
    private static long seed(Scenario scenario, Cluster cluster, int drop) {
        Draws draws = Draws.of(scenario.seed()).at("nodes").at(drop);
        return (scenario.hasSeveralClusters()
                        ? draws.at("cluster").at(cluster.cells().get(0))
                        : draws)
                .bits();
    }

    /** By the cluster's users. It is empty if all have one modulation throughout, as under a scheme for PSK. */
    private static List<Integer> mostSymbolBits(Scenario.Radio radio, Cluster cluster, Scheme scheme) {
        if (!radio.modulationsVary() || !Solver.of(scheme).takesQam()) {
            return List.of();
        }
        BlockFormat highest = BlockFormat.TABLE.get(BlockFormat.TABLE.size() - 1);
        return cluster.users().stream()
                .map(user -> (radio.adaptsMcs() ? highest : radio.blockFormat(user))
                        .modulation()
                        .bits())
                .toList();
    }

    private static NodeSettings.Builder untimed(Scenario scenario, Cluster cluster, Scheme scheme, int drop) {
        Scenario.Radio radio = scenario.radio();
        return cluster.toWire()
                .setScheme(scheme.name())
                // A node of an earlier release packs its vectors only if asked, and would otherwise seem silent.
                .setPacksVectors(true)
                .putAllPlugins(scenario.registry().plugins().stream()
                        .collect(toMap(PluginId::sha256, PluginId::file, (first, same) -> first)))
                .putAllOptions(OptionValues.toWire(scenario.options().getOrDefault(scheme.name(), Map.of())))
                .setJointCellSchemes(scenario.get(Keys.CELL_SCHEMES) == Keys.CellSchemes.JOINT)
                .setSilentFallback(scenario.get(Keys.FALLBACK) == Keys.Fallback.SILENT)
                .setFallbackScheme(
                        switch (scenario.get(Keys.FALLBACK)) {
                            case UNCOORDINATED, SILENT -> "";
                            case SLNR, WMMSE_LOCAL ->
                                scenario.get(Keys.FALLBACK).label();
                        })
                .setAirFormsVectors(SizeLimits.airFormsVectors(scenario))
                .setFullPower(radio.fullPower())
                .setSeed(seed(scenario, cluster, drop))
                .setAntennas(scenario.network().antennas())
                // An episode resolves auto targets first. Settings that serve only for their timing need none.
                .addAllSinrDb(radio.autoTargets() ? List.of() : cluster.ofUsers(radio.sinrDb()))
                .addAllEta(cluster.ofUsers(radio.eta()))
                .setDelta(radio.delta())
                .setPskOrder(radio.psk())
                // A node of an earlier release would be refused for a name that it does not need.
                .setModulation(
                        radio.modulation().name().equals(radio.psk() + "psk")
                                ? ""
                                : radio.modulation().name())
                .addAllMostSymbolBits(mostSymbolBits(radio, cluster, scheme))
                .setNoiseW(scenario.noiseW())
                .setMaxPowerW(radio.maxPowerW() / scenario.ofdm().subcarriers())
                .setSubcarriers(scenario.ofdm().subcarriers())
                .setSubbandWidth(scenario.ofdm().subband())
                .setCsiCodec(scenario.csi().codec().name())
                .setCsiBits(scenario.csi().bits())
                .setDecisionBits(scenario.decisionBits())
                .setSymbolsPerFrame(scenario.frame().symbols())
                .setFrameNs(scenario.frame().durationNs())
                .setComputeNs(scenario.computeNs())
                .setHotStandby(scenario.get(Keys.STANDBY) == Keys.Standby.HOT)
                .setHeartbeatNs(cluster.topology().hasStandby() ? scenario.heartbeatNs() : 0)
                .setStatisticsPeriodNs(scenario.statisticsPeriodNs());
    }
}
