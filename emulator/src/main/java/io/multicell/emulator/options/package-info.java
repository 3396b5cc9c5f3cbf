/** Internal. The groups of options that several commands share, and what they open or check. */
@NullMarked
package io.multicell.emulator.options;

import org.jspecify.annotations.NullMarked;
