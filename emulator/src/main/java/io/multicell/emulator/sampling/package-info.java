/** Internal. How sure a run's figures are, found by resampling whole placements. */
@NullMarked
package io.multicell.emulator.sampling;

import org.jspecify.annotations.NullMarked;
