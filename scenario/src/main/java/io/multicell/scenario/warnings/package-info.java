/** Internal. Where a valid scenario gives figures that its author could take the wrong way. */
@NullMarked
package io.multicell.scenario.warnings;

import org.jspecify.annotations.NullMarked;
