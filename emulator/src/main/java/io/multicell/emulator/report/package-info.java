/** Internal. report.html, for a run and for a sweep. */
@NullMarked
package io.multicell.emulator.report;

import org.jspecify.annotations.NullMarked;
