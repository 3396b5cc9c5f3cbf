package io.multicell.emulator.live;

import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.results.RunResult;
import io.multicell.scenario.Scenario;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** A live run with its API, which listens from construction until it is closed. */
public final class Live implements AutoCloseable {
    private final Scenario scenario;
    private final FaultBook faults;
    private final Board board;
    private final Metrics metrics = new Metrics();
    private final Server server;
    private final Contact contact;

    /** @param scenario of which the first drop is played, for at most its frames */
    public Live(Scenario scenario, Access access) {
        this.scenario = scenario;
        faults = new FaultBook(scenario);
        board = new Board(scenario);
        server = new Server(access, new Api(faults, board, metrics));
        contact = new Contact(server.url(), access.token());
    }

    /** Plays until the pace is stopped, finishes the frames under way, and writes the result files to the folder. */
    public RunResult play(Transport cluster, Path folder, Pace pace, PrintWriter out)
            throws IOException, InterruptedException {
        Closeable posted = contact.post();
        try (posted;
                Lockstep lockstep = new Lockstep(scenario, faults, cluster, folder)) {
            Ticker ticker = new Ticker(out);
            boolean ending = false;
            while (lockstep.hasNext()) {
                if (!ending && !pace.awaitFrame()) {
                    ending = true;
                    lockstep.endSoon();
                }
                Tick tick = lockstep.next();
                board.add(tick);
                metrics.add(tick);
                if (tick.frame() == 0) {
                    out.print(welcome());
                }
                ticker.add(tick);
            }
            return lockstep.finish();
        }
    }

    @Override
    public void close() {
        server.close();
    }

    private String welcome() {
        return "Live at " + contact.url() + "/#token=" + URLEncoder.encode(contact.token(), StandardCharsets.UTF_8)
                + "\nIn another terminal, try: multicell fault add --partition bs-0 --for 300ms"
                + "\nCtrl-C stops the cluster and writes the results.\n";
    }
}
