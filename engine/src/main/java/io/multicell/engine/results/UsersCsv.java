package io.multicell.engine.results;

import static io.multicell.engine.results.Numbers.rounded;

import io.multicell.engine.air.UserPlace;
import io.multicell.engine.run.EpisodeInfo;
import io.multicell.engine.run.FrameRecord;
import io.multicell.scenario.keys.Keys;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.OptionalDouble;

/** users.csv, with a row for each scheme, drop and user, and user-frames.csv, with one for each frame too. No cell needs quotes. */
final class UsersCsv {
    private static final String SCORES = "ser,ber,sinr_db,rate,rate_from_margin";
    private static final String BLOCKS = "bler,throughput,mcs_mean";

    static final String HEADER =
            "scheme,drop,user,cell,x_m,y_m,coupling_db,geometry_db,sir_db," + SCORES + ",cluster," + BLOCKS + "\n";
    static final String FRAMES_HEADER = "scheme,drop,frame,user,cell," + SCORES + "," + BLOCKS + "\n";

    private UsersCsv() {}

    static void writeDrop(Writer out, EpisodeInfo episode, List<UserTotals> users) throws IOException {
        for (int user = 0; user < users.size(); user++) {
            UserPlace place = episode.places().get(user);
            String position = place.position()
                    .map(at -> rounded(at.xM()) + "," + rounded(at.yM()))
                    .orElse(",");
            out.write(episode.scheme().name() + "," + episode.drop() + "," + user + "," + place.cell() + "," + position
                    + "," + decibels(place.coupling()) + "," + decibels(place.geometry()) + "," + decibels(place.sir())
                    + "," + scores(episode, users.get(user)) + ","
                    + episode.scenario().get(Keys.CLUSTERS).indexOf(place.cell()) + ","
                    + blocks(episode, users.get(user)) + "\n");
        }
    }

    static void writeFrame(Writer out, EpisodeInfo episode, FrameRecord frame) throws IOException {
        for (int user = 0; user < frame.users().size(); user++) {
            UserTotals one = new UserTotals();
            one.add(frame, user);
            out.write(episode.scheme().name() + "," + episode.drop() + "," + frame.frame() + "," + user + ","
                    + episode.places().get(user).cell() + "," + scores(episode, one) + "," + blocks(episode, one)
                    + "\n");
        }
    }

    private static String scores(EpisodeInfo episode, UserTotals user) {
        String rate = episode.hasRate() ? rounded(user.rate()) + "," + rounded(user.fromMargin()) : ",";
        return rounded(user.ser()) + "," + rounded(user.ber()) + "," + decibels(user.sinr(episode.hasRate())) + ","
                + rate;
    }

    private static String blocks(EpisodeInfo episode, UserTotals user) {
        if (!episode.scenario().radio().hasCode()) {
            return ",,";
        }
        OptionalDouble mcs = user.meanMcs();
        return rounded(user.bler()) + ","
                + rounded(user.throughput(episode.scenario().periods())) + ","
                + (mcs.isPresent() ? rounded(mcs.getAsDouble()).toString() : "");
    }

    /** Empty for a ratio of 0 or with no bound. */
    private static String decibels(double ratio) {
        double db = 10 * StrictMath.log10(ratio);
        return Double.isFinite(db) ? rounded(db).toString() : "";
    }
}
