package io.multicell.engine.sweep;

import io.multicell.engine.files.ResultFolder;
import io.multicell.input.Names;
import io.multicell.input.UserFiles;
import io.multicell.schemes.SchemeError;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The folder of a sweep or a choice: the points that it already has, and those still to run.
 *
 * @param <T> what is kept of a point, as JSON
 */
public final class GridFolder<T> implements Closeable {
    /** Writes the result files into {@link ResultFolder#staging}, and publishes them. */
    @FunctionalInterface
    public interface Publisher<T, R> {
        R publish(List<T> points, ResultFolder folder) throws IOException;
    }

    private final GridPlan plan;
    private final String work;
    private final List<String> files;
    private final @Nullable Shard shard;
    private final Path out;
    private final Checkpoint<T> checkpoint;
    private final Set<Integer> finished = ConcurrentHashMap.newKeySet();

    /**
     * @param work "sweep" or "choice"
     * @param options those of the command that a point's result depends on, beside its scenario
     * @param files the results, ending with the one that marks the folder as complete
     */
    public GridFolder(GridPlan plan, String work, String options, Class<T> type, List<String> files, Destination to)
            throws IOException {
        this.plan = plan;
        this.work = work;
        this.files = files;
        shard = to.shard();
        Checkpoint.Identity identity = new Checkpoint.Identity(
                Fingerprints.ofBuild(),
                work,
                options,
                plan.grid().arguments(),
                plan.base().registry().plugins(),
                Fingerprints.of(plan.fingerprints()));
        // A process that was killed while it moved its files into place has left some of them.
        List<String> mustBeAbsent =
                to.out() != null && Checkpoint.isIn(to.out()) ? List.of(files.get(files.size() - 1)) : files;
        try (ResultFolder trial = ResultFolder.claim(to.out(), work, mustBeAbsent, to.replace())) {
            out = trial.publish();
        }
        checkpoint = new Checkpoint<>(out, identity, type, to.replace(), shard != null);
        try {
            refresh();
        } catch (IOException | RuntimeException error) {
            checkpoint.close();
            throw error;
        }
    }

    public Path path() {
        return out;
    }

    /** Where shards' logs go. Those named shard-JOB_INDEX.log are removed once the results are in place. */
    public Path logFolder() {
        return checkpoint.folder();
    }

    public int points() {
        return plan.points().size();
    }

    public int finishedPoints() {
        return finished.size();
    }

    /** The unfinished points that are this process's to run, in order. */
    public List<Integer> remaining() {
        return IntStream.range(0, points())
                .filter(point -> !finished.contains(point) && (shard == null || shard.holds(point)))
                .boxed()
                .toList();
    }

    /** Takes in the points that other processes have finished. */
    public void refresh() throws IOException {
        for (int point : checkpoint.savedPoints()) {
            if (point < points() && !finished.contains(point) && checkpoint.read(point) != null) {
                finished.add(point);
            }
        }
    }

    /** Lets this grid's shards work here, or shuts them out again. */
    public void admitShards(boolean admit) throws IOException {
        checkpoint.hold(admit);
    }

    /** For any thread. */
    public String howToResume() {
        return finishedPoints() + " of " + points() + " points are kept; to resume, repeat the command with --out "
                + Names.shellWord(out.toString());
    }

    /** Runs work that {@link #save}s points. A scheme's mistake before the first leaves nothing to resume. */
    public void fill(Runnable points) throws IOException {
        try {
            points.run();
        } catch (SchemeError mistake) {
            if (finished.isEmpty() && shard == null) {
                checkpoint.delete();
            }
            throw mistake;
        } catch (UncheckedIOException error) {
            throw stopped(Objects.requireNonNull(error.getCause()));
        }
    }

    public void save(int point, T result) {
        try {
            checkpoint.save(point, result);
            finished.add(point);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    /** Every point is read back from its file, so resuming and sharding cannot change the results. */
    public <R> R finish(Publisher<T, R> publisher) throws IOException {
        try {
            List<T> points = new ArrayList<>();
            for (int point = 0; point < points(); point++) {
                T result = checkpoint.read(point);
                if (result == null) {
                    throw new IOException("the point " + plan.grid().name(point) + " has gone");
                }
                points.add(result);
            }
            R result;
            try (ResultFolder folder =
                    ResultFolder.claim(out, work, files, true).discardOnExit(() -> {})) {
                result = publisher.publish(points, folder);
            }
            checkpoint.delete();
            return result;
        } catch (UncheckedIOException error) {
            throw stopped(Objects.requireNonNull(error.getCause()));
        } catch (IOException error) {
            throw stopped(error);
        }
    }

    @Override
    public void close() throws IOException {
        checkpoint.close();
    }

    private IOException stopped(IOException error) {
        return new IOException(out + ": " + UserFiles.cause(error) + "; " + howToResume(), error);
    }
}
