/** Internal. The parts of the interior-point methods that are written for one problem each. */
@NullMarked
package io.multicell.precoding.interior;

import org.jspecify.annotations.NullMarked;
