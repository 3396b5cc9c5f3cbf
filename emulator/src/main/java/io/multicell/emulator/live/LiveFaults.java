package io.multicell.emulator.live;

import static io.multicell.input.Quantity.TIME;
import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;

import io.multicell.backhaul.fault.Fault;
import io.multicell.engine.results.Numbers;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.scenario.FaultSection;
import io.multicell.scenario.Scenario;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A live cluster's faults. No change reaches back into time that the cluster has begun to play, so the final list
 * replays the run exactly. Thread-safe, and never waits for the cluster.
 */
final class LiveFaults {
    /** Every message is checked against these. */
    static final int MAX_OPEN = 200;
    /** These all go into the saved scenario. */
    static final int MAX_KEPT = 10_000;

    enum State {
        PENDING,
        ACTIVE,
        OVER,
        /** Cleared before it began, so it leaves no trace. */
        WITHDRAWN
    }

    /** @param scripted whether it came with the scenario */
    record NumberedFault(long id, Fault fault, boolean scripted) {
        State stateAt(long nowNs) {
            return nowNs < fault.atNs() ? State.PENDING : nowNs < fault.endNs() ? State.ACTIVE : State.OVER;
        }

        Map<String, @Nullable Object> describe(State state) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            fields.put("id", id);
            fields.put("state", Names.word(state));
            fields.put("source", scripted ? "scenario" : "live");
            fields.put("at_ms", Numbers.milliseconds(fault.atNs()));
            fields.put("end_ms", fault.forNs() == null ? null : Numbers.milliseconds(fault.endNs()));
            fields.put("fault", FaultSection.describe(fault));
            return fields;
        }
    }

    private final Scenario scenario;
    private final SortedMap<Long, NumberedFault> entries = new TreeMap<>();
    private long lastId;
    /** The start of the frame that is being played, or was played last. */
    private long nowNs;

    /** Scripted faults that are for another drop or scheme are left out. */
    LiveFaults(Scenario scenario) {
        this.scenario = scenario;
        nowNs = -scenario.frame().durationNs();
        scenario.faults().stream().filter(this::isMet).forEach(fault -> enter(fault, true));
    }

    /** Settles the faults up to and including this frame's start, and returns those that matter since the last. */
    synchronized List<NumberedFault> advanceTo(long frameStartNs) {
        List<NumberedFault> open = open();
        nowNs = frameStartNs;
        return open;
    }

    /** All that the saved scenario needs. */
    synchronized List<Fault> history() {
        return entries.values().stream().map(NumberedFault::fault).toList();
    }

    /** Those that are pending or active. */
    synchronized List<Map<String, @Nullable Object>> list() {
        return open().stream().map(this::describe).toList();
    }

    /** @param mapping one fault as a scenario has it; without {@code at} it begins with the next frame */
    synchronized Map<String, @Nullable Object> add(String mapping) {
        Fault fault = FaultSection.parse(mapping, scenario, nextFrameNs());
        if (fault.atNs() <= nowNs) {
            throw new BadInput("at: " + TIME.format(fault.atNs()) + " has passed, and the cluster is at "
                    + TIME.format(nowNs) + "; leave it out to begin with the next frame");
        } else if (!isMet(fault)) {
            throw new BadInput("drop: a live cluster has only drop 0");
        } else if (fault.effect() instanceof Fault.Crash crash && crash.step() != null) {
            throw new BadInput("step: is only for replaying a real outage from a saved scenario");
        } else if (open().size() >= MAX_OPEN) {
            throw new HttpError(HTTP_CONFLICT, "the limit is " + MAX_OPEN + " faults at a time; clear some first");
        } else if (entries.size() >= MAX_KEPT) {
            throw new HttpError(HTTP_CONFLICT, "the limit is " + MAX_KEPT + " faults in one live run");
        }
        return describe(enter(fault, false));
    }

    synchronized Map<String, @Nullable Object> clear(long id) {
        NumberedFault entry = entries.get(id);
        if (entry == null) {
            throw new HttpError(HTTP_NOT_FOUND, "no fault has the id " + id);
        } else if (entry.stateAt(nowNs) == State.PENDING) {
            entries.remove(id);
            return entry.describe(State.WITHDRAWN);
        } else if (entry.fault().endNs() > nextFrameNs()) {
            entry = new NumberedFault(id, entry.fault().endingAt(nextFrameNs()), entry.scripted());
            entries.put(id, entry);
        }
        return describe(entry);
    }

    synchronized List<Map<String, @Nullable Object>> clearAll() {
        return open().stream().map(entry -> clear(entry.id())).toList();
    }

    private List<NumberedFault> open() {
        return entries.values().stream()
                .filter(entry -> entry.stateAt(nowNs) != State.OVER)
                .toList();
    }

    private NumberedFault enter(Fault fault, boolean scripted) {
        NumberedFault entry = new NumberedFault(++lastId, fault, scripted);
        entries.put(entry.id(), entry);
        return entry;
    }

    private Map<String, @Nullable Object> describe(NumberedFault entry) {
        return entry.describe(entry.stateAt(nowNs));
    }

    private boolean isMet(Fault fault) {
        return scenario.schemes().stream().anyMatch(scheme -> fault.meets(scheme.name(), 0));
    }

    private long nextFrameNs() {
        return nowNs + scenario.frame().durationNs();
    }
}
