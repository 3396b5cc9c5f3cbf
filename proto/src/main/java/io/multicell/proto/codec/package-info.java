/** Internal. Bit-level codecs for CSI, symbols, statistics and decisions. */
@NullMarked
package io.multicell.proto.codec;

import org.jspecify.annotations.NullMarked;
