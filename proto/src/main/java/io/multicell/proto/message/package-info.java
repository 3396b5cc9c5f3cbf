/** Internal. Backhaul messages as bytes: sealing them with a checksum, and opening them. */
@NullMarked
package io.multicell.proto.message;

import org.jspecify.annotations.NullMarked;
