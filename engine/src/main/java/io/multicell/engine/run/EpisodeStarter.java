package io.multicell.engine.run;

import io.multicell.backhaul.transport.Transport;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;

/** Starts episodes on some nodes and under some clock. Thread-safe. */
@FunctionalInterface
public interface EpisodeStarter {
    Episode start(Scenario scenario, Scheme scheme, int drop);

    static EpisodeStarter virtual(Transport transport) {
        ClusterWorkers workers = new ClusterWorkers(transport.threads());
        return (scenario, scheme, drop) ->
                new Episode(scenario, scheme, drop, ClockFactory.virtual(scenario, transport), workers);
    }
}
