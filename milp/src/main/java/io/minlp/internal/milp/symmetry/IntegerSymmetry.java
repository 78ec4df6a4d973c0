package io.minlp.internal.milp.symmetry;

import io.minlp.internal.linalg.IntList;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.propagation.Slot;
import java.util.ArrayList;
import java.util.List;

/**
 * What a program's symmetries do to its integer columns. The group's slots are those of the positions in
 * {@code columns}.
 *
 * @param columns all integer columns
 * @param centres for each, the value about which it is reflected
 */
public record IntegerSymmetry(int[] columns, double[] centres, SlotGroup group) {
    /** Takes permutations of all the program's slots. */
    public static IntegerSymmetry of(MixedIntegerProgram program, List<int[]> generators) {
        IntList integers = new IntList();
        int[] position = new int[program.columnCount()];
        for (int j = 0; j < position.length; j++) {
            if (program.integer()[j]) {
                position[j] = integers.size();
                integers.add(j);
            }
        }
        int[] columns = integers.toArray();
        double[] centres = new double[columns.length];
        for (int k = 0; k < columns.length; k++) {
            centres[k] = CentredColumns.centre(
                    program.relaxation().lower()[columns[k]],
                    program.relaxation().upper()[columns[k]]);
        }
        List<int[]> restricted = new ArrayList<>();
        for (int[] generator : generators) {
            int[] image = new int[2 * columns.length];
            boolean moves = false;
            for (int slot = 0; slot < image.length; slot++) {
                int target = generator[Slot.of(columns[Slot.column(slot)], Slot.isUpper(slot))];
                image[slot] = Slot.of(position[Slot.column(target)], Slot.isUpper(target));
                moves |= image[slot] != slot;
            }
            if (moves) {
                restricted.add(image);
            }
        }
        return new IntegerSymmetry(columns, centres, new SlotGroup(restricted));
    }

    /** Permutations of the columns, as permutations of their slots. */
    public static List<int[]> onSlots(List<int[]> permutations) {
        List<int[]> generators = new ArrayList<>();
        for (int[] permutation : permutations) {
            int[] image = new int[2 * permutation.length];
            for (int slot = 0; slot < image.length; slot++) {
                image[slot] = Slot.of(permutation[Slot.column(slot)], Slot.isUpper(slot));
            }
            generators.add(image);
        }
        return generators;
    }

    /** How many of the integer columns some symmetry moves or reflects. */
    public int movedColumns() {
        int count = 0;
        for (int k = 0; k < columns.length; k++) {
            count += group.moves(Slot.upper(k)) ? 1 : 0;
        }
        return count;
    }

    /** The limit that a symmetry gives to the image of a slot with this limit. */
    public double mappedLimit(int slot, double limit, int image) {
        return limit + (signedCentre(image) - signedCentre(slot));
    }

    private double signedCentre(int slot) {
        return Slot.isUpper(slot) ? centres[Slot.column(slot)] : -centres[Slot.column(slot)];
    }
}
