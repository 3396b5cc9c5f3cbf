package io.multicell.scenario.keys;

/** How a link's large-scale gain follows from where its user stands, with the distances that suit each model. */
public enum ChannelModel {
    /** One law of path loss, and log-normal shadowing. */
    SIMPLE(500, 35),
    /** The urban macro cell of 3GPP TR 38.901. */
    UMA(500, 35),
    /** The urban micro cell in a street canyon of 3GPP TR 38.901. */
    UMI(200, 10);

    private final double siteDistanceM;
    private final double minDistanceM;

    ChannelModel(double siteDistanceM, double minDistanceM) {
        this.siteDistanceM = siteDistanceM;
        this.minDistanceM = minDistanceM;
    }

    /** The default of {@code channel.site_distance}. */
    public double siteDistanceM() {
        return siteDistanceM;
    }

    /** The default of {@code channel.min_distance}. */
    public double minDistanceM() {
        return minDistanceM;
    }
}
