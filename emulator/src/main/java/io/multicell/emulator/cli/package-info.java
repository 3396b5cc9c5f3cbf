/** Internal. The entry point, and a class for each command. */
@NullMarked
package io.multicell.emulator.cli;

import org.jspecify.annotations.NullMarked;
