/** The channel models' large-scale terms: path loss, shadowing, buildings and antennas. */
@NullMarked
package io.multicell.engine.propagation;

import org.jspecify.annotations.NullMarked;
