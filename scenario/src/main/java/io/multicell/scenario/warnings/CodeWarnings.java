package io.multicell.scenario.warnings;

import io.multicell.phy.code.BlockFormat;
import io.multicell.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;

/** Where a code's figures would be taken the wrong way. */
final class CodeWarnings {
    private static final int ENOUGH_FRAMES = 10;

    private CodeWarnings() {}

    static List<String> of(Scenario scenario) {
        List<String> lines = new ArrayList<>();
        if (!scenario.radio().hasCode()) {
            return lines;
        }
        if (scenario.frames() < ENOUGH_FRAMES) {
            lines.add("throughput_fair and throughput_edge are too low over few frames; set frames to " + ENOUGH_FRAMES
                    + " or more");
        }
        for (int periods : scenario.dataPeriods()) {
            for (BlockFormat format : scenario.radio().neededFormats()) {
                if (!format.code(periods).isDecodable()) {
                    lines.add("A block of " + format.blockBits(periods) + " bits in " + periods + " periods of "
                            + format.modulation().name() + " has too little parity to be decoded even without"
                            + " noise; lower its rate, or raise frame.symbols or ofdm.subcarriers");
                }
            }
        }
        return lines;
    }
}
