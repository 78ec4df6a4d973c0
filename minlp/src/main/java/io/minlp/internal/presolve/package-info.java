/** Internal. Normalises a problem: folds what is fixed, and moves each column to its own centre and unit. */
@NullMarked
package io.minlp.internal.presolve;

import org.jspecify.annotations.NullMarked;
