package io.multicell.scenario;

import io.multicell.backhaul.clock.Allowance;
import io.multicell.backhaul.clock.MeasuredTime;
import io.multicell.input.BadInput;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a wall-clock run measured, and a scenario depends on.
 *
 * @param allowances by scheme, from the timed warm-up
 * @param file the recording; null until the run is over
 * @param episodes the recording's times. Only a scenario that was read holds them.
 */
public record MeasuredTimes(
        Map<String, Allowance> allowances, @Nullable Path file, Map<EpisodeKey, List<MeasuredTime>> episodes) {
    public static final MeasuredTimes NONE = new MeasuredTimes(Map.of(), null, Map.of());
    /** What to do about a scenario that a recording does not suit. */
    public static final String ADVICE = "add --set measured_times=none to leave the recorded times out";

    public record EpisodeKey(String scheme, int drop) {}

    /** @throws BadInput unless the episode was recorded */
    public List<MeasuredTime> of(String scheme, int drop) {
        List<MeasuredTime> times = episodes.get(new EpisodeKey(scheme, drop));
        if (times == null) {
            throw misfit("it has no drop " + drop + " of " + scheme);
        }
        return times;
    }

    public BadInput misfit(String cause) {
        return new BadInput("measured_times: " + file + " does not fit this scenario: " + cause + "; " + ADVICE);
    }
}
