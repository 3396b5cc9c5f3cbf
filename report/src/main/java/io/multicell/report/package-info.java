/** Internal. report.html, for a run and for a sweep. */
@NullMarked
package io.multicell.report;

import org.jspecify.annotations.NullMarked;
