/** Internal. What the algorithms share: the run's limits and best point, the cut generator and the subproblem solver. */
@NullMarked
package io.minlp.internal.driver;

import org.jspecify.annotations.NullMarked;
