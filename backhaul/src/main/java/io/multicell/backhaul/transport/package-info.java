/** Internal. How the emulator reaches nodes, and the transport that keeps them all in one process. */
@NullMarked
package io.multicell.backhaul.transport;

import org.jspecify.annotations.NullMarked;
