package io.multicell.scenario.keys;

import static io.multicell.input.Quantity.DISTANCE;
import static io.multicell.input.Quantity.FREQUENCY;

import io.multicell.input.Names;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Holds the other keys to {@code channel.model}, and lets a setting change the model of a saved scenario. */
public final class ModelChoice {
    /** The carriers that TR 38.901 covers. */
    private static final double LOWEST_HZ = 0.5e9;

    private static final double HIGHEST_HZ = 100e9;

    private ModelChoice() {}

    /** Must come before the channel's other keys are read. */
    public static void settle(KeyReader keys, Consumer<String> notes) {
        ChannelModel model = keys.get(Keys.CHANNEL_MODEL);
        YamlValue choice = keys.yaml(Keys.CHANNEL_MODEL);
        boolean overridesFile = choice.given() && !choice.isFromFile();
        checkOtherModelsKeys(keys, model, overridesFile, notes);
        if (overridesFile) {
            followDistances(keys, model, notes);
        }
        double carrierHz = keys.get(Keys.CARRIER);
        if (model != ChannelModel.SIMPLE && (carrierHz < LOWEST_HZ || carrierHz > HIGHEST_HZ)) {
            throw keys.yaml(Keys.CARRIER)
                    .refusal("channel.model: " + Names.word(model) + " holds from " + FREQUENCY.format(LOWEST_HZ)
                            + " to " + FREQUENCY.format(HIGHEST_HZ) + "; got " + FREQUENCY.format(carrierHz));
        }
    }

    /** They are refused, unless they are the file's and a setting has chosen another model. */
    private static void checkOtherModelsKeys(
            KeyReader keys, ChannelModel model, boolean overridesFile, Consumer<String> notes) {
        List<Key<?>> foreign = Keys.all().stream()
                .filter(key -> !key.models.contains(model) && keys.yaml(key).given())
                .toList();
        List<Key<?>> refused = foreign.stream()
                .filter(key -> !(overridesFile && keys.yaml(key).isFromFile()))
                .toList();
        if (!refused.isEmpty()) {
            Key<?> first = refused.get(0);
            List<String> owners = first.models.stream().map(Names::word).toList();
            throw keys.yaml(first)
                    .refusal("applies only to channel.model: " + String.join(" or ", owners) + ", and the model is "
                            + Names.word(model) + "; remove "
                            + (refused.size() == 1
                                    ? "it"
                                    : Names.list(refused.stream().map(Key::name).toList())));
        }
        foreign.stream()
                .filter(keys::changes)
                .forEach(key -> notes.accept(
                        "The scenario's " + key.name + " has no effect under channel.model: " + Names.word(model)));
    }

    /** A saved scenario names both distances. If they are just some model's defaults, they give way to this model's. */
    private static void followDistances(KeyReader keys, ChannelModel model, Consumer<String> notes) {
        boolean siteFromFile = keys.yaml(Keys.SITE_DISTANCE).isFromFile();
        double siteM = keys.get(Keys.SITE_DISTANCE);
        double minM = keys.get(Keys.MIN_DISTANCE);
        if (siteM == model.siteDistanceM() && minM == model.minDistanceM()) {
            return;
        }
        boolean defaults = siteFromFile
                && keys.yaml(Keys.MIN_DISTANCE).isFromFile()
                && keys.root().section("channel").get("positions").items().isEmpty()
                && Stream.of(ChannelModel.values())
                        .anyMatch(other -> siteM == other.siteDistanceM() && minM == other.minDistanceM());
        if (defaults) {
            keys.set(Keys.SITE_DISTANCE, model.siteDistanceM());
            keys.set(Keys.MIN_DISTANCE, model.minDistanceM());
            notes.accept("Under channel.model: " + Names.word(model) + " the scenario's default distances become "
                    + DISTANCE.format(model.siteDistanceM()) + " between sites and at least "
                    + DISTANCE.format(model.minDistanceM()) + " to a user; set channel.site_distance and"
                    + " channel.min_distance to keep them");
            return;
        }
        noteKept(keys, Keys.SITE_DISTANCE, model, model.siteDistanceM(), notes);
        noteKept(keys, Keys.MIN_DISTANCE, model, model.minDistanceM(), notes);
    }

    private static void noteKept(
            KeyReader keys, Key<Double> key, ChannelModel model, double defaultM, Consumer<String> notes) {
        if (keys.yaml(key).isFromFile() && keys.get(key) != defaultM) {
            notes.accept("The scenario's " + key.name + " of " + DISTANCE.format(keys.get(key))
                    + " holds under channel.model: " + Names.word(model) + " too, whose default is "
                    + DISTANCE.format(defaultM));
        }
    }
}
