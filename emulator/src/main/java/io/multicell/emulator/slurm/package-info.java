/** Internal. Runs the shards of a grid as jobs of the Slurm workload manager. */
@NullMarked
package io.multicell.emulator.slurm;

import org.jspecify.annotations.NullMarked;
