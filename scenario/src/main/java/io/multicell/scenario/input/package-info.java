/** Internal. Text from files and arguments as values, and the error that bad input raises. */
@NullMarked
package io.multicell.scenario.input;

import org.jspecify.annotations.NullMarked;
