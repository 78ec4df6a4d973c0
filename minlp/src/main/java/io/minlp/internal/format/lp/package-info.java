/** Internal. The LP format of CPLEX. */
@NullMarked
package io.minlp.internal.format.lp;

import org.jspecify.annotations.NullMarked;
