package dev.tacit.store;

import dev.tacit.store.codec.Packer;
import dev.tacit.store.codec.Unpacker;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A sampler's state as a block holds it: how much it shares with the block before, and the rest. A learned map is large
 * and seldom changes, and a slow model would otherwise store it again for every few runs.
 */
record StateDelta(int shared, ByteBuffer rest) {
    /** A shorter start is not worth a second block's reading. */
    private static final int LEAST_SHARED = 1 << 14;

    static StateDelta between(byte[] before, byte[] after) {
        int mismatch = Arrays.mismatch(before, after);
        int shared = mismatch < 0 ? after.length : mismatch;
        shared = shared < LEAST_SHARED ? 0 : shared;
        return new StateDelta(shared, ByteBuffer.wrap(after, shared, after.length - shared));
    }

    /** A count below zero is minus the shared length, and comes before the bytes. */
    static StateDelta read(Unpacker in) {
        return new StateDelta(in.nextIsNegative() ? -in.count() : 0, in.view());
    }

    void write(Packer out) {
        if (shared > 0) {
            out.count(-shared);
        }
        out.bytes(Arrays.copyOfRange(rest.array(), shared, rest.limit()));
    }

    byte[] appliedTo(byte[] before) {
        byte[] state = Arrays.copyOf(before, shared + rest.remaining());
        rest.duplicate().get(state, shared, rest.remaining());
        return state;
    }
}
