/** Internal. The precoding problems: their cone programs, fast paths and back-off. */
@NullMarked
package io.multicell.precoding.problem;

import org.jspecify.annotations.NullMarked;
