/** Internal. A primal-dual interior-point solver for non-negative, second-order and semidefinite cones. */
@NullMarked
package io.multicell.precoding.cone;

import org.jspecify.annotations.NullMarked;
