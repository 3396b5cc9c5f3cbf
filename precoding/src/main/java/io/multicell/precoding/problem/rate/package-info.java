/**
 * Internal. The weighted minimum mean square error (WMMSE) method of Shi, Razaviyayn, Luo and He (2011), which maximises
 * rates. Start at {@code RateSolver}. Behind it, noise and P_max are both 1.
 */
@NullMarked
package io.multicell.precoding.problem.rate;

import org.jspecify.annotations.NullMarked;
