/** Internal. What the writers share: a problem brought down to AMPL's operators, and its common subexpressions. */
@NullMarked
package io.minlp.internal.format.export;

import org.jspecify.annotations.NullMarked;
