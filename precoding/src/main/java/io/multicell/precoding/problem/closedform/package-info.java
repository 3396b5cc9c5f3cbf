/** Internal. The problems rzf and slnr, whose directions come from a formula. Start at {@code ClosedFormBeams}. */
@NullMarked
package io.multicell.precoding.problem.closedform;

import org.jspecify.annotations.NullMarked;
