package io.multicell.scenario;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import io.multicell.scenario.Scenario.Channel;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.Network;
import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.keys.KeyReader;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.Limits;
import io.multicell.scenario.keys.TraceKeys;
import io.multicell.scenario.keys.YamlSection;
import io.multicell.scenario.keys.YamlValue;
import io.multicell.traces.channel.Trace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Reads {@code network}, and holds it to what a trace or users' positions already say. */
final class NetworkSection {
    private NetworkSection() {}

    static Network read(KeyReader keys, Channel channel) {
        YamlSection root = keys.root();
        YamlSection section = root.section("network");
        checkLayout(keys, channel);
        Network network = channel instanceof TraceChannel traced
                ? traced(section, root.section("channel"), traced)
                : modelled(keys, (ModelChannel) channel);
        YamlValue users = section.get("users");
        if (network.users() < 1 || network.users() > Limits.USERS) {
            throw (section.get("serving").given() ? section.get("serving") : users)
                    .refusal("needs from 1 to " + Limits.USERS + " users in all; got " + network.users());
        }
        for (int drop = 0;
                users.given() && drop < Math.max(1, network.servingByPlacement().size());
                drop++) {
            List<Integer> actual = usersByCell(network.inDrop(drop));
            if (!counts(users, network.cells()).equals(actual)) {
                throw users.refusal("contradicts "
                        + (section.get("serving").given()
                                ? "network.serving, which gives"
                                : "the trace, whose gains give")
                        + " the cells " + actual + " users" + (drop > 0 ? " in drop " + drop : "")
                        + "; remove it (--set network.users=default), or set network.serving to match");
            }
        }
        keys.set(Keys.CELLS, network.cells());
        keys.set(Keys.ANTENNAS, network.antennas());
        keys.setUsers(network.users());
        keys.set(Keys.CLUSTERS, ClusterLayout.resolve(keys, channel));
        return network;
    }

    private static void checkLayout(KeyReader keys, Channel channel) {
        int sectors = keys.get(Keys.SECTORS);
        boolean wraps = keys.get(Keys.WRAP_AROUND);
        if (channel instanceof TraceChannel) {
            if (sectors > 1 || wraps) {
                throw keys.yaml(sectors > 1 ? Keys.SECTORS : Keys.WRAP_AROUND)
                        .refusal("lays out the channel model's sites, which channel.file replaces; remove one of them");
            }
            return;
        }
        int cells = keys.get(Keys.CELLS);
        if (cells % sectors != 0) {
            throw keys.yaml(Keys.SECTORS)
                    .refusal("needs network.cells to be a multiple of " + sectors
                            + ", since each sector is a cell; got " + cells);
        } else if (wraps && !Sites.canWrap(cells / sectors)) {
            throw keys.yaml(Keys.WRAP_AROUND)
                    .refusal("needs 7 or 19 sites, so network.cells must be " + 7 * sectors + " or " + 19 * sectors
                            + " with network.sectors: " + sectors + "; got " + cells);
        }
    }

    static List<Integer> usersByCell(Network network) {
        return IntStream.range(0, network.cells())
                .mapToObj(cell -> Collections.frequency(network.serving(), cell))
                .toList();
    }

    /** The serving cells when users are numbered cell by cell. */
    static List<Integer> inOrder(List<Integer> usersByCell) {
        List<Integer> serving = new ArrayList<>();
        for (int cell = 0; cell < usersByCell.size(); cell++) {
            serving.addAll(Collections.nCopies(usersByCell.get(cell), cell));
        }
        return List.copyOf(serving);
    }

    private static Network traced(YamlSection section, YamlSection channel, TraceChannel traced) {
        Trace trace = traced.trace();
        try {
            Limits.checkShape(trace, TraceKeys.axes(channel));
        } catch (BadInput error) {
            throw channel.get("file").refusal(String.valueOf(error.getMessage()));
        }
        // The cells that split an axis are counted before any sites are chosen.
        YamlValue counted = section.get("cells");
        if (!(counted.given()
                && TraceKeys.axes(channel).hasJoined()
                && counted.count(1, Integer.MAX_VALUE) == traced.source().storedSites())) {
            agree(counted, trace.cells(), trace);
        }
        agree(section.get("antennas"), trace.antennas(), trace);
        if (TraceKeys.drawsUsers(channel)) {
            section.forbid(List.of("serving"), "cannot be set for random users, who are drawn for their cells");
            return new Network(trace.cells(), trace.antennas(), inOrder(counts(section.get("users"), trace.cells())));
        }
        YamlValue serving = section.get("serving");
        if (!serving.given()) {
            return byStrongestCells(trace);
        }
        List<Integer> cells = serving(serving, trace.cells());
        if (cells.size() != trace.users()) {
            throw serving.refusal("has " + entries(cells.size()) + ", but the trace has "
                    + Names.count(trace.users(), "user", "users"));
        }
        return new Network(trace.cells(), trace.antennas(), cells);
    }

    /** In each placement, each user attaches to the base station with the highest mean gain. */
    static Network byStrongestCells(Trace trace) {
        List<List<Integer>> serving = IntStream.range(0, trace.drops())
                .mapToObj(drop -> trace.placement(drop).strongestCells())
                .toList();
        boolean alike = serving.stream().allMatch(serving.get(0)::equals);
        return new Network(trace.cells(), trace.antennas(), serving.get(0), alike ? List.of() : serving);
    }

    private static void agree(YamlValue value, int actual, Trace trace) {
        if (value.given() && value.count(1, Integer.MAX_VALUE) != actual) {
            throw value.refusal("is " + value.text() + ", but the trace was read as " + trace
                    + "; remove it (--set network=default), or set channel.axes if the order is wrong");
        }
    }

    private static Network modelled(KeyReader keys, ModelChannel model) {
        YamlSection section = keys.root().section("network");
        YamlValue positions = keys.root().section("channel").get("positions");
        YamlValue users = section.get("users");
        int cells = keys.get(Keys.CELLS);
        Sites sites = Sites.of(keys, model);
        List<Integer> nearest = IntStream.range(0, model.positions().size())
                .mapToObj(user -> nearestCell(
                        positions.items().get(user), model.positions().get(user), sites, model))
                .toList();
        List<Integer> serving;
        if (section.get("serving").given()) {
            serving = serving(section.get("serving"), cells);
        } else {
            serving = users.given() || nearest.isEmpty() ? inOrder(counts(users, cells)) : nearest;
        }
        if (!nearest.isEmpty() && nearest.size() != serving.size()) {
            throw positions.refusal("has " + entries(nearest.size()) + ", but the network has "
                    + Names.count(serving.size(), "user", "users"));
        }
        return new Network(cells, keys.get(Keys.ANTENNAS), serving);
    }

    /** Of the nearest site, the sector that faces the user. */
    private static int nearestCell(YamlValue value, Position user, Sites sites, ModelChannel model) {
        List<Sites.Path> paths = IntStream.range(0, sites.cells())
                .mapToObj(cell -> sites.path(cell, user))
                .toList();
        int nearest = paths.indexOf(Collections.min(
                paths,
                Comparator.comparingDouble(Sites.Path::distanceM).thenComparingDouble(path -> -path.cosBearing())));
        if (paths.get(nearest).distanceM() < model.minDistanceM()) {
            throw value.refusal("is nearer to bs-" + nearest + " than channel.min_distance, which is "
                    + Quantity.DISTANCE.format(model.minDistanceM()));
        }
        return nearest;
    }

    private static List<Integer> counts(YamlValue users, int cells) {
        List<Integer> counts = users.words().stream()
                .map(count -> count.count(0, Limits.USERS))
                .toList();
        if (counts.size() == 1 && !users.isList()) {
            return Collections.nCopies(cells, counts.get(0));
        } else if (counts.size() != cells) {
            throw users.refusal("has " + entries(counts.size()) + ", but there " + (cells == 1 ? "is " : "are ")
                    + Names.count(cells, "cell", "cells"));
        }
        return counts;
    }

    private static String entries(int count) {
        return Names.count(count, "entry", "entries");
    }

    private static List<Integer> serving(YamlValue serving, int cells) {
        return serving.words().stream().map(cell -> cell.count(0, cells - 1)).toList();
    }
}
