/** Internal. A scenario run at every point of a grid of settings. */
@NullMarked
package io.multicell.engine.sweep;

import org.jspecify.annotations.NullMarked;
