/** Internal. Virtual time: the order of events, and when time may advance. */
@NullMarked
package io.multicell.backhaul.clock;

import org.jspecify.annotations.NullMarked;
