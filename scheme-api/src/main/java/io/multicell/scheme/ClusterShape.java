package io.multicell.scheme;

import java.util.Map;

/** The sizes of one cluster, from which a scheme can tell how long its messages are. Later versions may add methods. */
public interface ClusterShape {
    /** How many base stations it has. */
    int cells();

    /** M, at each base station. */
    int antennas();

    /** Each user's base station. */
    int[] serving();

    /** How many subbands the carrier has. */
    int subbands();

    /** The symbols that one user is sent in a frame, over all subcarriers. */
    int periods();

    /** As {@link AgentContext#options}. */
    Map<String, Object> options();
}
