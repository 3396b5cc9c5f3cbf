/** Internal. Counts of what crossed each link. */
@NullMarked
package io.multicell.backhaul.meter;

import org.jspecify.annotations.NullMarked;
