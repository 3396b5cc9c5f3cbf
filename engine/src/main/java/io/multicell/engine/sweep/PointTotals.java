package io.multicell.engine.sweep;

import io.multicell.engine.results.SchemeResult;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Adds up the episodes of one scenario after another, and hands over each scenario's results when they are complete. */
final class PointTotals implements Consumer<SchemeResult> {
    private final Consumer<List<SchemeResult>> finished;
    private final List<SchemeResult> schemes = new ArrayList<>();

    PointTotals(Consumer<List<SchemeResult>> finished) {
        this.finished = finished;
    }

    /** @param drop one episode's result, in the runner's order */
    @Override
    public void accept(SchemeResult drop) {
        if (drop.firstEpisode().drop() == 0) {
            schemes.add(drop);
        } else {
            schemes.get(schemes.size() - 1).add(drop);
        }
        if (drop.firstEpisode().isLast()) {
            finished.accept(List.copyOf(schemes));
            schemes.clear();
        }
    }
}
