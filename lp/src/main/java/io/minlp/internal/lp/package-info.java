/** Internal. A bounded dual simplex that re-solves cheaply after bounds and rows change. */
@NullMarked
package io.minlp.internal.lp;

import org.jspecify.annotations.NullMarked;
