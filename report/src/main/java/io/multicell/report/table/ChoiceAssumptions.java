package io.multicell.report.table;

import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.engine.choice.ChoiceEntry;
import io.multicell.engine.choice.ChosenPoint;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.scenario.keys.ChannelModel;
import io.multicell.scenario.keys.Keys;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a choice assumes, and which of that is most likely to overturn it. */
public final class ChoiceAssumptions {
    private static final double DRIVING_MPS = 30 / 3.6;
    private static final double LIGHT_MPS = 299_792_458;
    /** After this share of a Doppler period, Clarke's correlation is down to 0.9. */
    private static final double STALE_PERIODS = 0.1;

    private static final double POOR_CSI_ERROR = 0.1;

    /** @param trial what to choose again with */
    private record Assumption(String claim, String trial) {}

    private ChoiceAssumptions() {}

    /**
     * The first that applies of a fixed list, which docs/reference/choose.md gives with its grounds. It goes by what the
     * scheme was seen to send, so it holds for plug-ins too.
     */
    static String weakest(ChosenPoint point, ChoiceEntry chosen) {
        Scenario scenario = point.scenarioOf(chosen);
        Assumption weakest = noNeighbours(scenario, chosen)
                .or(() -> ofCsiOverBackhaul(scenario, chosen))
                .or(() -> lineOfSight(scenario, chosen))
                .or(() -> calibratedSite(scenario, chosen))
                .or(() -> rivalsOldCsi(point, scenario))
                .orElseGet(() -> new Assumption("base stations have " + csiError(scenario), worseCsi(scenario)));
        return "The assumption most likely to overturn this is that " + weakest.claim() + "; try " + weakest.trial()
                + ".";
    }

    /** A choice by power takes only one cluster, so there would be nothing to try. */
    private static Optional<Assumption> noNeighbours(Scenario scenario, ChoiceEntry chosen) {
        return scenario.radio().fullPower()
                        && scenario.channel() instanceof Scenario.ModelChannel
                        && !scenario.hasSeveralClusters()
                        && !scenario.get(Keys.WRAP_AROUND)
                        && !chosen.sendsNothing()
                ? Optional.of(new Assumption("nothing outside this one cluster interferes", "the preset urban-macro"))
                : Optional.empty();
    }

    private static Optional<Assumption> ofCsiOverBackhaul(Scenario scenario, ChoiceEntry chosen) {
        if (!sendsCsiOverBackhaul(chosen)) {
            return Optional.empty();
        } else if (chosen.summary().leadMs() == 0) {
            return Optional.of(new Assumption("the backhaul has no delay", "links.delay=5ms"));
        } else if (scenario.channel() instanceof Scenario.ModelChannel model
                && model.speedMps() < DRIVING_MPS
                && drivingDopplerHz(scenario) * chosen.summary().leadMs() / 1e3 >= STALE_PERIODS) {
            return Optional.of(speed(model, chosen));
        } else if (scenario.get(Keys.CSI_HISTORY) > 1) {
            return Optional.of(new Assumption(
                    "old channel estimates are predicted with exact knowledge of the Doppler spectrum",
                    "csi.history=1"));
        } else if (sends(chosen, "symbols") && scenario.radio().phaseErrorDeg() == 0) {
            return Optional.of(new Assumption("the sites are locked in phase", "radio.phase_error=10deg"));
        } else if (scenario.channel() instanceof Scenario.ModelChannel model) {
            return Optional.of(speed(model, chosen));
        }
        return Optional.of(new Assumption("its " + age(chosen) + " at most", "a slower backhaul"));
    }

    private static Assumption speed(Scenario.ModelChannel model, ChoiceEntry chosen) {
        return new Assumption(
                "users move at only " + Quantity.SPEED.format(model.speedMps()) + ", since its " + age(chosen),
                "channel.speed="
                        + Quantity.SPEED.format(model.speedMps() < DRIVING_MPS ? DRIVING_MPS : 2 * model.speedMps()));
    }

    private static double drivingDopplerHz(Scenario scenario) {
        return DRIVING_MPS / LIGHT_MPS * scenario.radio().carrierHz();
    }

    private static Optional<Assumption> lineOfSight(Scenario scenario, ChoiceEntry chosen) {
        boolean onlyStatistics = !chosen.sendsNothing() && !sends(chosen, "csi") && !sends(chosen, "peer");
        return onlyStatistics
                        && scenario.channel() instanceof Scenario.ModelChannel model
                        && model.kind() == ChannelModel.SIMPLE
                        && model.riceFactorDb() != null
                ? Optional.of(
                        new Assumption("every link has a line of sight that never changes", "channel.rice_factor=none"))
                : Optional.empty();
    }

    private static Optional<Assumption> calibratedSite(Scenario scenario, ChoiceEntry chosen) {
        return chosen.backhaulBps() == 0
                        && sends(chosen, "symbols")
                        && scenario.graph().links().stream().allMatch(scenario.links()::isOnSite)
                        && scenario.clusters().size() < scenario.network().cells()
                ? Optional.of(new Assumption(
                        "a site's sectors transmit as one calibrated array, with " + csiError(scenario),
                        worseCsi(scenario)))
                : Optional.empty();
    }

    private static Optional<Assumption> rivalsOldCsi(ChosenPoint point, Scenario scenario) {
        return point.entries().stream()
                .filter(rival -> sendsCsiOverBackhaul(rival) && rival.summary().leadMs() > 0)
                .findFirst()
                .map(rival -> {
                    boolean mayPredict = scenario.channel() instanceof Scenario.ModelChannel
                            && scenario.csi().ageing() == Keys.CsiAgeing.PREDICT
                            && point.scenarioOf(rival).get(Keys.CSI_HISTORY) == 1
                            && !rival.tuned().containsKey(Keys.CSI_HISTORY.name());
                    return new Assumption(
                            rival.name() + "'s " + age(rival) + (mayPredict ? ", and predicted from one report" : ""),
                            mayPredict ? "csi.history=8" : "a faster backhaul");
                });
    }

    private static String age(ChoiceEntry entry) {
        return "channel estimates are " + NumberText.threeDigits(entry.summary().leadMs()) + " ms old";
    }

    private static String csiError(Scenario scenario) {
        return "a CSI error of " + Quantity.FRACTION.format(scenario.csi().error());
    }

    private static String worseCsi(Scenario scenario) {
        return "csi.error="
                + Quantity.FRACTION.format(
                        Math.max(POOR_CSI_ERROR, 2 * scenario.csi().error()));
    }

    private static boolean sendsCsiOverBackhaul(ChoiceEntry entry) {
        return entry.backhaulBps() > 0 && sends(entry, "csi");
    }

    private static boolean sends(ChoiceEntry entry, String kind) {
        return entry.summary().fields().get("payload_bits") instanceof Map<?, ?> bits
                && bits.get(kind) instanceof Number count
                && count.doubleValue() > 0;
    }

    /** All that an answer depends on most, in one sentence. */
    public static String all(Scenario scenario) {
        List<String> parts = new ArrayList<>();
        parts.add("a " + Names.word(scenario.topology()) + " with " + links(scenario));
        if (scenario.channel() instanceof Scenario.ModelChannel model) {
            parts.add("users at " + Quantity.SPEED.format(model.speedMps()));
            parts.add(propagation(model));
        } else {
            parts.add("the trace's channels");
        }
        if (scenario.ofdm().isWide()) {
            parts.add(scenario.ofdm().subcarriers() + " subcarriers in subbands of "
                    + scenario.ofdm().subbands().width());
        }
        parts.add(csiError(scenario));
        double phaseDeg = scenario.radio().phaseErrorDeg();
        return "This assumes " + String.join(", ", parts) + " and "
                + (phaseDeg == 0 ? "sites locked in phase" : "a phase error of " + Quantity.ANGLE.format(phaseDeg))
                + ".";
    }

    private static String links(Scenario scenario) {
        if (!ScenarioWriter.linkTraces(scenario).isEmpty()) {
            return "the measured links of its link trace";
        }
        BaseLinks base = scenario.links();
        String changes = (base.borders().isEmpty() ? "" : " on top of the shared links")
                + (base.overrides().isEmpty() && scenario.faults().isEmpty() ? "" : ", before overrides and faults");
        boolean onSite = !base.onSite().isEmpty();
        if (onSite && scenario.graph().links().stream().allMatch(base::isOnSite)) {
            return "ideal links within one site" + changes;
        }
        LinkConditions links = base.common();
        return (links.delayNs() == 0 ? "no delay" : "a one-way delay of " + Quantity.TIME.format(links.delayNs()))
                + (links.loss() == 0 ? "" : " and a loss of " + Quantity.PERCENTAGE.format(links.loss()))
                + (links.rateBps() == LinkConditions.UNLIMITED
                        ? ""
                        : " at " + NumberText.rate((double) links.rateBps()))
                + (onSite ? " between sites" : "")
                + changes;
    }

    private static String propagation(Scenario.ModelChannel model) {
        return switch (model.kind()) {
            case SIMPLE -> {
                Double riceDb = model.riceFactorDb();
                yield riceDb == null ? "Rayleigh fading" : "a Rice factor of " + Quantity.DECIBELS.format(riceDb);
            }
            case UMA -> "the urban macro model of TR 38.901";
            case UMI -> "the urban micro model of TR 38.901";
        };
    }
}
