/**
 * Built-in schemes that use only what users' own schemes can: {@code io.multicell.scheme} and {@code io.multicell.precoding}.
 * Any of them can be copied as a start.
 */
@NullMarked
package io.multicell.schemes.baseline;

import org.jspecify.annotations.NullMarked;
