/** Internal. Where nodes and the live page may listen, and the tokens that let callers in. */
@NullMarked
package io.multicell.emulator.access;

import org.jspecify.annotations.NullMarked;
