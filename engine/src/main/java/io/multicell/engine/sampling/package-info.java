/** Internal. How sure a run's figures are, found from the spread between whole placements. */
@NullMarked
package io.multicell.engine.sampling;

import org.jspecify.annotations.NullMarked;
