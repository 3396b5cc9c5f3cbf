/** Internal. What every family of problems is built from: its interface, the scaled instance, and a frame's symbols. */
@NullMarked
package io.multicell.precoding.problem.formulation;

import org.jspecify.annotations.NullMarked;
