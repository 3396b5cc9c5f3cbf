package io.multicell.emulator.live;

import io.multicell.engine.Run;
import io.multicell.engine.results.RunResult;
import io.multicell.scenario.Scenario;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** A live run with its API, which listens from construction until it is closed. */
public final class LiveRun implements AutoCloseable {

    private final LiveFaults faults;
    private final LiveState liveState;
    private final Metrics metrics = new Metrics();
    private final LiveServer server;
    private final LiveAddress address;

    /** @param scenario of which the first drop is played, for at most its frames */
    public LiveRun(Scenario scenario, Access access) {

        faults = new LiveFaults(scenario);
        liveState = new LiveState(scenario);
        server = new LiveServer(access, new LiveApi(faults, liveState, metrics, scenario.registry()));
        address = new LiveAddress(server.url(), access.token());
    }

    /**
     * Plays until the pace is stopped, finishes the frames under way, and writes the result files.
     *
     * @param run of the scenario that this was made with
     */
    public RunResult play(Run run, Pace pace, PrintWriter out) throws IOException, InterruptedException {
        Closeable posted = address.post();
        try (posted;
                FrameStepper stepper = new FrameStepper(run, faults)) {
            ConsoleView console = new ConsoleView(out, run.scenario());
            boolean ending = false;
            while (stepper.hasNext()) {
                if (!ending && !pace.awaitFrame()) {
                    ending = true;
                    stepper.endSoon();
                }
                LiveFrame liveFrame = stepper.next();
                liveState.add(liveFrame);
                metrics.add(liveFrame);
                if (liveFrame.frame() == 0) {
                    out.print(welcome());
                }
                console.add(liveFrame);
            }
            return stepper.finish();
        }
    }

    @Override
    public void close() {
        server.close();
    }

    private String welcome() {
        return "Live at " + address.url() + "/#token=" + URLEncoder.encode(address.token(), StandardCharsets.UTF_8)
                + "\nIn another terminal, try: multicell fault add --partition bs-0 --for 300ms"
                + "\nCtrl-C stops the cluster and writes the results.\n";
    }
}
