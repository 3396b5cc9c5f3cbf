/** Internal. Timed faults, and which of them are in force. */
@NullMarked
package io.multicell.backhaul.fault;

import org.jspecify.annotations.NullMarked;
