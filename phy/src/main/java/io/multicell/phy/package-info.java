/** Internal. The physical layer: symbols, their detection, complex vectors and subbands. */
@NullMarked
package io.multicell.phy;

import org.jspecify.annotations.NullMarked;
