/** Internal. The schemes' problems: their cone programs, fast paths and back-off. */
@NullMarked
package io.multicell.precoding.scheme;

import org.jspecify.annotations.NullMarked;
