package io.multicell.report.table;

import io.multicell.engine.results.BusiestLink;
import io.multicell.engine.results.BusiestLink.LinkLoad;
import io.multicell.engine.results.BusiestSite;
import io.multicell.engine.results.SchemeResult;
import io.multicell.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** One column of the table of rates, which the terminal and the report share. */
public record RateColumn(String name, String unit, Function<SchemeResult, Object> cell) {
    public static final String CAPTION = "payload between sites, and messages on the busiest link beside its capacity";

    public static final String SITE_CAPTION = "messages that leave (up) and enter (down) the busiest site";

    private static final String UNIT = "Mbit/s";

    public static List<RateColumn> of(Scenario scenario) {
        boolean star = scenario.graph().hasController();
        List<RateColumn> columns = new ArrayList<>(List.of(
                new RateColumn(
                        "payload",
                        UNIT,
                        result -> NumberText.megabits(result.linkUse().payloadBitsPerSecond())),
                ofBusiest("busiest", "link", BusiestLink::name),
                ofBusiest(
                        star ? "up" : "forth",
                        UNIT,
                        link -> NumberText.megabits(link.up().loadBps())),
                ofBusiest("capacity", UNIT, link -> capacity(link.up())),
                ofBusiest(
                        star ? "down" : "back",
                        UNIT,
                        link -> NumberText.megabits(link.down().loadBps())),
                ofBusiest("capacity", UNIT, link -> capacity(link.down()))));
        if (!scenario.links().onSite().isEmpty()) {
            columns.add(new RateColumn(
                    "on site",
                    UNIT,
                    result -> NumberText.megabits(result.linkUse().onSiteBitsPerSecond())));
        }
        return columns;
    }

    /** The table of the busiest site, and of the busiest shared link if there are any. */
    public static List<RateColumn> ofSites(Scenario scenario) {
        List<RateColumn> columns = new ArrayList<>(List.of(
                ofSite("busiest", "site", site -> site.site().toString()),
                ofSite("up", UNIT, site -> NumberText.megabits(site.upBps())),
                ofSite("down", UNIT, site -> NumberText.megabits(site.downBps()))));
        if (!scenario.links().borders().isEmpty()) {
            columns.add(ofShared("busiest shared", "link", BusiestLink::name));
            columns.add(ofShared(
                    "outward", UNIT, link -> NumberText.megabits(link.up().loadBps())));
            columns.add(ofShared(
                    "inward", UNIT, link -> NumberText.megabits(link.down().loadBps())));
            columns.add(ofShared("capacity", UNIT, link -> capacity(link.fuller())));
        }
        return columns;
    }

    private static RateColumn ofSite(String name, String unit, Function<BusiestSite, String> cell) {
        return new RateColumn(
                name, unit, result -> BusiestSite.of(result).map(cell).orElse("-"));
    }

    private static RateColumn ofShared(String name, String unit, Function<BusiestLink, String> cell) {
        return new RateColumn(
                name, unit, result -> BusiestLink.ofShared(result).map(cell).orElse("-"));
    }

    private static RateColumn ofBusiest(String name, String unit, Function<BusiestLink, String> cell) {
        return new RateColumn(
                name, unit, result -> BusiestLink.of(result).map(cell).orElse("-"));
    }

    private static String capacity(LinkLoad load) {
        return load.capacityBps().isEmpty()
                ? "unlimited"
                : NumberText.megabits((double) load.capacityBps().getAsLong());
    }
}
