/** Internal. Seeded randomness that is the same in every process. */
@NullMarked
package io.multicell.random;

import org.jspecify.annotations.NullMarked;
