/**
 * Builds and solves convex mixed-integer nonlinear programs, smooth or not. Start with {@link io.minlp.Model} and
 * {@link io.minlp.Solver}.
 *
 * <pre>{@code
 * import static io.minlp.Expressions.*;
 *
 * Model model = new Model();
 * Variable x = model.continuous("x", 0, 20);
 * Variable y = model.integer("y", 0, 20);
 * model.minimize(square(x.minus(15)).div(10).plus(abs(y.minus(12))));
 * Constraint capacity = model.atMost("capacity", square(x).div(20).plus(y), 20);
 *
 * Result result = Solver.solve(model, Options.defaults().withTimeLimit(Duration.ofSeconds(10)));
 * result.value(x);
 * result.multiplier(capacity);
 * }</pre>
 *
 * <p>No argument may be null, and no method returns null. This package is the whole public API: everything under
 * {@code io.minlp.internal} may change in any release.
 */
@NullMarked
package io.minlp;

import org.jspecify.annotations.NullMarked;
