/** Internal. The built-in schemes, as the rows of {@code BuiltInSchemes}. */
@NullMarked
package io.multicell.schemes.builtin;

import org.jspecify.annotations.NullMarked;
