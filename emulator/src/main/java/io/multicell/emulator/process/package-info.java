/** Internal. The node processes that a run starts on this machine, and what happens when this process exits. */
@NullMarked
package io.multicell.emulator.process;

import org.jspecify.annotations.NullMarked;
