/** Internal. How sure a run's figures are, found by resampling whole placements. */
@NullMarked
package io.multicell.engine.sampling;

import org.jspecify.annotations.NullMarked;
