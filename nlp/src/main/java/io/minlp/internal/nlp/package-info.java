/** Internal. Convex problems over a polyhedron, with functions given as oracles, solved to a KKT certificate. */
@NullMarked
package io.minlp.internal.nlp;

import org.jspecify.annotations.NullMarked;
