/**
 * Internal. The precoding problems. {@code ProblemSolver} hands each to its family, whose package holds its cone
 * program and fast paths. docs/design/model.md defines the symbols.
 */
@NullMarked
package io.multicell.precoding.problem;

import org.jspecify.annotations.NullMarked;
