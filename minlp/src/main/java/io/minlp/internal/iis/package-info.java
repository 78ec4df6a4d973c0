/** Internal. Explains an infeasible problem: by an irreducible infeasible subsystem (IIS), or its least relaxation. */
@NullMarked
package io.minlp.internal.iis;

import org.jspecify.annotations.NullMarked;
