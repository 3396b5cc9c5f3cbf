/** Internal. Starts a node process for each base station and the controller on this machine, and ends them. */
@NullMarked
package io.multicell.emulator.process;

import org.jspecify.annotations.NullMarked;
