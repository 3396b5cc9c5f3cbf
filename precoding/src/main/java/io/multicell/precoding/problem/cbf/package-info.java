/** Internal. Robust coordinated beamforming from the serving base stations. Start at {@code CbfFormulation}. */
@NullMarked
package io.multicell.precoding.problem.cbf;

import org.jspecify.annotations.NullMarked;
