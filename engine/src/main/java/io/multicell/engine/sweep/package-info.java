/** Internal. Grids of settings, their checkpoints and shards, and the sweep that runs a scenario at every point. */
@NullMarked
package io.multicell.engine.sweep;

import org.jspecify.annotations.NullMarked;
