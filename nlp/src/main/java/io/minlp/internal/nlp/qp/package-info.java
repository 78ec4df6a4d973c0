/** Internal. The bundle method's quadratic subproblem, solved by a dual active-set method with updated factors. */
@NullMarked
package io.minlp.internal.nlp.qp;

import org.jspecify.annotations.NullMarked;
