/** Internal. The built-in schemes, one to a file. {@code BuiltInSchemes} lists them. */
@NullMarked
package io.multicell.schemes.builtin;

import org.jspecify.annotations.NullMarked;
