/** Internal. What a node is, and the Pekko actor that hosts one on either transport. */
@NullMarked
package io.multicell.backhaul.node;

import org.jspecify.annotations.NullMarked;
