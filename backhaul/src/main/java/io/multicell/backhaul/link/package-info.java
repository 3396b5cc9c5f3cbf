/** Internal. Directed links: their names, their conditions, and what they do to a message. */
@NullMarked
package io.multicell.backhaul.link;

import org.jspecify.annotations.NullMarked;
