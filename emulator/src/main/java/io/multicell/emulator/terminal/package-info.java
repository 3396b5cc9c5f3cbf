/** Internal. How a command meets whoever started it: its output, its progress, signals, and word of a lack of memory. */
@NullMarked
package io.multicell.emulator.terminal;

import org.jspecify.annotations.NullMarked;
