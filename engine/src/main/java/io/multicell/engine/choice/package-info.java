/** Internal. Tunes each scheme to one symbol error rate, confirms it on other drops, and ranks by power. */
@NullMarked
package io.multicell.engine.choice;

import org.jspecify.annotations.NullMarked;
