/** Internal. The clock, which orders events and says when time may advance. */
@NullMarked
package io.multicell.backhaul.clock;

import org.jspecify.annotations.NullMarked;
