/** Internal. Channel traces from users' files. */
@NullMarked
package io.multicell.emulator.trace;

import org.jspecify.annotations.NullMarked;
