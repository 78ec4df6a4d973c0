/** Internal. Primal heuristics, and the budget that follows their success. */
@NullMarked
package io.minlp.internal.milp.heuristics;

import org.jspecify.annotations.NullMarked;
