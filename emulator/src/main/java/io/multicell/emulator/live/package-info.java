/** Internal. A cluster that runs until it is stopped, and the HTTP API that watches it and changes its faults. */
@NullMarked
package io.multicell.emulator.live;

import org.jspecify.annotations.NullMarked;
