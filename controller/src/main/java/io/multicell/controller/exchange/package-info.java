/** Internal. How each form of scheme uses the backhaul: what is reported, and how decisions travel. */
@NullMarked
package io.multicell.controller.exchange;

import org.jspecify.annotations.NullMarked;
