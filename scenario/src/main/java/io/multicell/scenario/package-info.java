/** Internal. What to emulate: the settings, and their YAML form. */
@NullMarked
package io.multicell.scenario;

import org.jspecify.annotations.NullMarked;
