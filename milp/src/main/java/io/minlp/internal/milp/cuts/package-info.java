/** Internal. Cutting planes: one separator for each family, and the care that keeps them valid. */
@NullMarked
package io.minlp.internal.milp.cuts;

import org.jspecify.annotations.NullMarked;
