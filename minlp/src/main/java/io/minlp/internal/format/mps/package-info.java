/** Internal. MPS, fixed and free, with the extensions of CPLEX. */
@NullMarked
package io.minlp.internal.format.mps;

import org.jspecify.annotations.NullMarked;
