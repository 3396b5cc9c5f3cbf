/** Internal. The keys of a scenario: their declarations, and how their values are read and saved. */
@NullMarked
package io.multicell.scenario.keys;

import org.jspecify.annotations.NullMarked;
