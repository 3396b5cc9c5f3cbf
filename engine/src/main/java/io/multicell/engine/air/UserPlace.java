package io.multicell.engine.air;

import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.Position;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a user is in one drop, and what its large-scale gains alone say of it. All three ratios are linear.
 *
 * @param position empty on a trace
 * @param coupling the serving link's β
 * @param geometry the serving β × P_max, over that of all other cells and the noise
 * @param sir the same without the noise; not finite if no other cell reaches the user
 */
public record UserPlace(int cell, Optional<Position> position, double coupling, double geometry, double sir) {
    /**
     * By user.
     *
     * @param scenario with this drop's serving cells
     */
    public static List<UserPlace> of(Scenario scenario, Air air) {
        return IntStream.range(0, scenario.network().users())
                .mapToObj(user -> of(scenario, air, user))
                .toList();
    }

    private static UserPlace of(Scenario scenario, Air air, int user) {
        int cell = scenario.network().serving().get(user);
        double own = air.largeScaleGain(cell, user);
        double others = 0;
        for (int bs = 0; bs < scenario.network().cells(); bs++) {
            others += bs == cell ? 0 : air.largeScaleGain(bs, user);
        }
        // The noise is that of one subcarrier, and P_max is for all of them.
        double noise = scenario.noiseW()
                * scenario.ofdm().subcarriers()
                / scenario.radio().maxPowerW();
        return new UserPlace(
                cell, air.geometry().map(drawn -> drawn.ofUser(user)), own, own / (others + noise), own / others);
    }
}
