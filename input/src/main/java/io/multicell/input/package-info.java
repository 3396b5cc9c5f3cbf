/** Internal. Text from files and arguments as values, and the error that bad input raises. */
@NullMarked
package io.multicell.input;

import org.jspecify.annotations.NullMarked;
