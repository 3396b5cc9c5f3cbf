/** Internal. The entry to the engine: {@link io.multicell.engine.Run} goes from a request to a result. */
@NullMarked
package io.multicell.engine;

import org.jspecify.annotations.NullMarked;
