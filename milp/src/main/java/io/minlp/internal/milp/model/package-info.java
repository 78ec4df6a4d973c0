/** Internal. A mixed-integer linear program, and the values that every part of its solver shares. */
@NullMarked
package io.minlp.internal.milp.model;

import org.jspecify.annotations.NullMarked;
