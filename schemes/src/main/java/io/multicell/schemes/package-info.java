/** Internal. The registry that finds a scheme by name. */
@NullMarked
package io.multicell.schemes;

import org.jspecify.annotations.NullMarked;
