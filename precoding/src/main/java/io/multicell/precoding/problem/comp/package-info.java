/** Internal. Linear joint transmission from all base stations. Start at {@code CompFormulation}. */
@NullMarked
package io.multicell.precoding.problem.comp;

import org.jspecify.annotations.NullMarked;
