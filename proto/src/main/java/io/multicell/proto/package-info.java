/** Internal. Seeded randomness and complex arithmetic that both ends of a link share. */
@NullMarked
package io.multicell.proto;

import org.jspecify.annotations.NullMarked;
