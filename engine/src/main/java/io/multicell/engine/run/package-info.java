/** Internal. Plays a scenario: one episode for each scheme and drop. */
@NullMarked
package io.multicell.engine.run;

import org.jspecify.annotations.NullMarked;
