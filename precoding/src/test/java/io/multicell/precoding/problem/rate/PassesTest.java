package io.multicell.precoding.problem.rate;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.precoding.Drops;
import io.multicell.precoding.Instance;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Looks at each pass, since an answer is the best of them and would hide one that fell. */
class PassesTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theSumOfRatesNeverFallsFromOnePassToTheNext(boolean joint) {
        int seeds = Boolean.getBoolean("test.allSeeds") ? 5000 : 500;
        int risen = 0;
        for (int seed = 0; seed < seeds; seed++) {
            Instance instance = Drops.awkward(seed);
            boolean[] counted = new boolean[instance.users()];
            Arrays.fill(counted, true);
            Receivers users = new Receivers(counted.length, counted, false);
            Transmitter[] stations = started(instance, joint, users);
            double first = users.weigh(stations);
            double last = first;
            for (int pass = 0; pass < 30; pass++) {
                Arrays.stream(stations).forEach(station -> station.update(users));
                double sum = users.weigh(stations);
                assertThat(sum).as("seed %d, pass %d", seed, pass).isGreaterThanOrEqualTo(last * (1 - 1e-9));
                last = sum;
            }
            risen += last > 1.01 * first ? 1 : 0;
        }
        assertThat(risen).isGreaterThan(seeds / 2);
    }

    private static Transmitter[] started(Instance instance, boolean joint, Receivers users) {
        Transmitter[] stations = IntStream.range(0, instance.baseStations())
                .mapToObj(j -> new Transmitter(
                        StationLinks.of(instance, j),
                        IntStream.range(0, instance.users())
                                .filter(u -> joint || instance.serving(u) == j)
                                .toArray()))
                .filter(station -> station.carried.length > 0)
                .toArray(Transmitter[]::new);
        for (int j = 0; j < stations.length; j++) {
            stations[j].start(joint ? StartingBeams.of(stations)[j] : StartingBeams.of(stations[j])[0], users);
        }
        return stations;
    }
}
