/** Internal. YAML text as a tree whose nodes know their file and line. */
@NullMarked
package io.multicell.scenario.yaml;

import org.jspecify.annotations.NullMarked;
