/** Internal. Measurements at the paper's set-up: power, feasibility, SINR, solve time and overhead. */
@NullMarked
package io.multicell.paper.survey;

import org.jspecify.annotations.NullMarked;
