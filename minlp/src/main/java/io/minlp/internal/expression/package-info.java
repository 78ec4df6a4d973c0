/** Internal. The expression graph, its values and its derivatives. */
@NullMarked
package io.minlp.internal.expression;

import org.jspecify.annotations.NullMarked;
