/** Internal. Narrows an infeasible problem down to a few constraints that conflict. */
@NullMarked
package io.minlp.internal.conflict;

import org.jspecify.annotations.NullMarked;
