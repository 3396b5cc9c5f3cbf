/** Internal. The coordinator, which collects reports, solves and answers, and the controller node that hosts it in a star. */
@NullMarked
package io.multicell.controller;

import org.jspecify.annotations.NullMarked;
