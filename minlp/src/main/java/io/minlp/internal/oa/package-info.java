/** Internal. The multi-tree methods: classic outer approximation, and that of Wei, Liu and Zeng with its rules for ρ. */
@NullMarked
package io.minlp.internal.oa;

import org.jspecify.annotations.NullMarked;
