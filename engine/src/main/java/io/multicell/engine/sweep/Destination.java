package io.multicell.engine.sweep;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a grid's results go, and which part of them this process makes.
 *
 * @param out null for a new folder
 * @param replace whether other results there may be overwritten
 * @param shard null for all points
 */
public record Destination(
        @Nullable Path out, boolean replace, @Nullable Shard shard) {}
