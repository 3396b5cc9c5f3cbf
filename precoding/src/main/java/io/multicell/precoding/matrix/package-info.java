/** Internal. Small dense linear algebra on plain arrays, for the solvers' hot loops. */
@NullMarked
package io.multicell.precoding.matrix;

import org.jspecify.annotations.NullMarked;
