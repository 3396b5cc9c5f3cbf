/** Internal. Writes the Docker Compose file that runs a scenario with a container for each node. */
@NullMarked
package io.multicell.emulator.compose;

import org.jspecify.annotations.NullMarked;
