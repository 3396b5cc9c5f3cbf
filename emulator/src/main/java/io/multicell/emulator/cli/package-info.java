/** Internal. The command line. */
@NullMarked
package io.multicell.emulator.cli;

import org.jspecify.annotations.NullMarked;
