/** Internal. Constructive interference from all base stations, and uncoordinated, which is that in each cell alone. Start at {@code FullCiFormulation}. */
@NullMarked
package io.multicell.precoding.problem.fullci;

import org.jspecify.annotations.NullMarked;
