/** Internal. The default algorithm: one branch-and-cut tree that enforces the atoms by cuts, bounds and subproblems. */
@NullMarked
package io.minlp.internal.tree;

import org.jspecify.annotations.NullMarked;
