package io.minlp.internal.milp.symmetry;

import io.minlp.internal.linalg.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A group that permutes the bounds of integer columns, given by generators as arrays of images. Immutable. */
public final class SlotGroup {
    public static final SlotGroup TRIVIAL = new SlotGroup(List.of());

    /** A few random elements generate a group with high probability; a miss only loses some symmetry. */
    private static final int RANDOM_ELEMENTS = 8;

    private final List<int[]> generators;

    SlotGroup(List<int[]> generators) {
        this.generators = generators;
    }

    public boolean isTrivial() {
        return generators.isEmpty();
    }

    /** About how many operations {@link #stabiliser} takes. */
    public long cost() {
        return isTrivial()
                ? 0
                : (long) RANDOM_ELEMENTS * (generators.size() + RANDOM_ELEMENTS) * generators.get(0).length;
    }

    public boolean moves(int slot) {
        for (int[] generator : generators) {
            if (generator[slot] != slot) {
                return true;
            }
        }
        return false;
    }

    /** The images of a slot that the group moves, starting with itself. */
    public int[] orbit(int slot) {
        return schreierTree(slot, new int[generators.get(0).length]);
    }

    /** Returns the orbit, and notes for each of its slots 1 plus the generator that first led to it. */
    private int[] schreierTree(int root, int[] reachedBy) {
        IntList orbit = new IntList();
        orbit.add(root);
        for (int next = 0; next < orbit.size(); next++) {
            for (int g = 0; g < generators.size(); g++) {
                int image = generators.get(g)[orbit.get(next)];
                if (image != root && reachedBy[image] == 0) {
                    reachedBy[image] = g + 1;
                    orbit.add(image);
                }
            }
        }
        return orbit.toArray();
    }

    /** The subgroup of those generators that fix a slot. It takes no memory for new ones. */
    public SlotGroup filtered(int slot) {
        List<int[]> kept = new ArrayList<>();
        for (int[] generator : generators) {
            if (generator[slot] == slot) {
                kept.add(generator);
            }
        }
        return new SlotGroup(kept);
    }

    /**
     * A subgroup that fixes a slot which this group moves, and usually the largest. By Schreier's lemma, a random
     * element, followed by the way back from the slot's image to the slot, is a random element of the stabiliser.
     */
    public SlotGroup stabiliser(int slot) {
        List<int[]> kept = new ArrayList<>(filtered(slot).generators);
        int[] reachedBy = new int[generators.get(0).length];
        schreierTree(slot, reachedBy);
        SplittableRandom random = new SplittableRandom(slot);
        int[] identity = new int[reachedBy.length];
        for (int k = 0; k < identity.length; k++) {
            identity[k] = k;
        }
        int[] walk = identity;
        List<int[]> pool = new ArrayList<>(generators);
        for (int attempt = 0; attempt < RANDOM_ELEMENTS; attempt++) {
            // Product replacement: short words in the generators would mostly retrace the way back.
            for (int k = 0; k < Math.max(pool.size(), RANDOM_ELEMENTS); k++) {
                int chosen = random.nextInt(pool.size());
                if (random.nextBoolean()) {
                    pool.set(chosen, product(pool.get(chosen), walk));
                } else {
                    walk = product(walk, pool.get(chosen));
                }
            }
            walk = product(walk, generators.get(random.nextInt(pool.size())));
            // The way from the slot to its image, which the inverse of the walk takes back.
            int[] element = inverse(walk);
            for (int at = walk[slot]; at != slot; ) {
                int[] step = generators.get(reachedBy[at] - 1);
                element = product(step, element);
                at = preimage(step, at);
            }
            assert element[slot] == slot;
            if (!Arrays.equals(element, identity) && !contains(kept, element)) {
                kept.add(element);
            }
        }
        return new SlotGroup(kept);
    }

    private static boolean contains(List<int[]> elements, int[] wanted) {
        for (int[] element : elements) {
            if (Arrays.equals(element, wanted)) {
                return true;
            }
        }
        return false;
    }

    private static int[] product(int[] first, int[] then) {
        int[] product = new int[first.length];
        for (int k = 0; k < product.length; k++) {
            product[k] = then[first[k]];
        }
        return product;
    }

    private static int[] inverse(int[] element) {
        int[] inverse = new int[element.length];
        for (int k = 0; k < inverse.length; k++) {
            inverse[element[k]] = k;
        }
        return inverse;
    }

    private static int preimage(int[] element, int image) {
        int slot = image;
        while (element[slot] != image) {
            slot = element[slot];
        }
        return slot;
    }
}
