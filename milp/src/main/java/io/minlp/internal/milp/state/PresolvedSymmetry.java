package io.minlp.internal.milp.state;

import io.minlp.internal.milp.model.Locks;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.presolve.Presolved;
import io.minlp.internal.milp.propagation.Slot;
import io.minlp.internal.milp.symmetry.IntegerSymmetry;
import io.minlp.internal.milp.symmetry.SlotGroup;
import java.util.Arrays;
import java.util.Objects;

/**
 * The caller's symmetry, with the place of each of its integers in a presolved program. Presolve finds them locked, so
 * it keeps each assignment of them with its best objective: the presolved rows may be unsymmetric, but not the
 * solutions. Immutable.
 */
public final class PresolvedSymmetry {
    private final IntegerSymmetry symmetry;
    private final Presolved.Image[] images;

    /** For each column of the program, one of the integers that it stands for, or −1. */
    private final int[] sources;

    private PresolvedSymmetry(IntegerSymmetry symmetry, Presolved.Image[] images, int columnCount) {
        this.symmetry = symmetry;
        this.images = images;
        sources = new int[columnCount];
        Arrays.fill(sources, -1);
        for (int k = 0; k < images.length; k++) {
            if (images[k].column() >= 0) {
                sources[images[k].column()] = k;
            }
        }
    }

    /** Before any presolve. */
    public static PresolvedSymmetry identity(IntegerSymmetry symmetry, int columnCount) {
        Presolved.Image[] images = new Presolved.Image[symmetry.columns().length];
        for (int k = 0; k < images.length; k++) {
            images[k] = new Presolved.Image(symmetry.columns()[k], 1, 0);
        }
        return new PresolvedSymmetry(symmetry, images, columnCount);
    }

    /** The locks that the next presolve must respect, beside the given ones. */
    public Locks withLocks(Locks others) {
        Locks locks = Locks.none(sources.length);
        locks.addAll(others);
        for (int j = 0; j < sources.length; j++) {
            if (sources[j] >= 0) {
                locks.lockBothWays(j);
            }
        }
        return locks;
    }

    public PresolvedSymmetry then(Presolved presolved) {
        Presolved.Image[] next = images.clone();
        for (int k = 0; k < next.length; k++) {
            Presolved.Image old = images[k];
            if (old.column() >= 0) {
                Presolved.Image step = Objects.requireNonNull(presolved.image(old.column()));
                next[k] = new Presolved.Image(
                        step.column(), old.scale() * step.scale(), old.offset() + old.scale() * step.offset());
            }
        }
        return new PresolvedSymmetry(symmetry, next, presolved.program().columnCount());
    }

    public SlotGroup group() {
        return symmetry.group();
    }

    /** The group's slot that a slot of the program bounds; −1 if its column stands for none of the integers. */
    public int groupSlot(int slot) {
        int source = sources[Slot.column(slot)];
        return source < 0 ? -1 : Slot.of(source, Slot.isUpper(slot) == (images[source].scale() > 0));
    }

    /** The images of one bound of the program under a group that moves it. */
    public BoundChanges orbit(SlotGroup group, int slot, double limit) {
        int own = groupSlot(slot);
        double ownLimit = Math.abs(images[Slot.column(own)].scale()) * limit + signedOffset(own);
        // An integer that is a fraction of the column may fall between two whole numbers.
        ownLimit = Math.floor(ownLimit + MilpTolerances.INTEGRALITY);
        int[] orbit = group.orbit(own);
        int[] slots = new int[orbit.length];
        double[] limits = new double[orbit.length];
        int size = 0;
        for (int other : orbit) {
            Presolved.Image image = images[Slot.column(other)];
            double room = symmetry.mappedLimit(own, ownLimit, other) - signedOffset(other);
            if (image.column() >= 0) {
                slots[size] = Slot.of(image.column(), Slot.isUpper(other) == (image.scale() > 0));
                limits[size++] = room / Math.abs(image.scale());
            } else if (room < -MilpTolerances.FEASIBILITY) {
                // Presolve has fixed this image beyond the bound, so the bound cannot hold either.
                return BoundChanges.of(Slot.opposite(slot), -limit - 1);
            }
        }
        return new BoundChanges(Arrays.copyOf(slots, size), Arrays.copyOf(limits, size));
    }

    private double signedOffset(int groupSlot) {
        double offset = images[Slot.column(groupSlot)].offset();
        return Slot.isUpper(groupSlot) ? offset : -offset;
    }
}
