/** Internal. Files of precoding problems, and their answers, as JSON Lines. */
@NullMarked
package io.multicell.emulator.instance;

import org.jspecify.annotations.NullMarked;
