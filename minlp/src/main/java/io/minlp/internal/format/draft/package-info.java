/** Internal. The mutable parts from which every reader assembles a problem. */
@NullMarked
package io.minlp.internal.format.draft;

import org.jspecify.annotations.NullMarked;
