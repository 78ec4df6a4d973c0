package io.minlp.internal.milp.symmetry;

import io.minlp.internal.linalg.Affine;
import java.util.List;

/**
 * A constraint that the program does not show, and that reads the columns only through some affine forms.
 *
 * @param kind not negative; constraints of one kind are the same condition on the values of their forms
 * @param roles for each form, ascending; the condition treats the forms of one role alike
 * @param multiplicative whether the condition reads only the signs of the forms and their product
 */
public record HiddenConstraint(int kind, List<Affine> forms, int[] roles, boolean multiplicative) {
    public HiddenConstraint {
        assert forms.size() == roles.length;
    }
}
