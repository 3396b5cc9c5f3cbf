/** Internal. Which release is running. */
@NullMarked
package io.multicell.engine.release;

import org.jspecify.annotations.NullMarked;
