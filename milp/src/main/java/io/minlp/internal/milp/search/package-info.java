/** Internal. The branch and cut itself: restarts, the root, the tree and its branching. */
@NullMarked
package io.minlp.internal.milp.search;

import org.jspecify.annotations.NullMarked;
