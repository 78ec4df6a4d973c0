/** Internal. The state of a search: what its threads share, and the bounds and LP that each keeps for itself. */
@NullMarked
package io.minlp.internal.milp.state;

import org.jspecify.annotations.NullMarked;
