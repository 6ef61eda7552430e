package dev.tacit.store;

import dev.tacit.store.codec.BlockFile;
import dev.tacit.store.codec.Packer;
import dev.tacit.store.codec.Unpacker;
import dev.tacit.store.data.DrawRow;
import dev.tacit.store.data.Draws;
import dev.tacit.store.data.Progress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The draws of a run. Each block also holds the sampler's state after them, so a run resumes from any block's end. */
public final class DrawLog implements AutoCloseable {
    private final BlockFile blocks;
    private final int format;
    private final int columns;
    private Progress progress = Progress.NONE;
    private byte @Nullable [] state;

    public DrawLog(Path file, int format, int columns, boolean writable) throws IOException {
        this.format = format;
        this.blocks = new BlockFile(file, writable);
        this.columns = columns;
        if (blocks.size() > 0) {
            Unpacker last = new Unpacker(blocks.read(blocks.size() - 1));
            last.bytes();
            progress = last.json(Progress.class);
            state = stateAt(blocks.size() - 1);
        }
    }

    /** Goes back to a block that holds a whole state, and then forward. */
    private byte[] stateAt(int last) throws IOException {
        int first = last;
        while (first > 0 && delta(first).shared() > 0) {
            first--;
        }
        byte[] whole = new byte[0];
        for (int block = first; block <= last; block++) {
            whole = delta(block).appliedTo(whole);
        }
        return whole;
    }

    private StateDelta delta(int block) throws IOException {
        Unpacker in = new Unpacker(blocks.read(block));
        in.view();
        in.view();
        return StateDelta.read(in);
    }

    public Progress progress() {
        return progress;
    }

    /** What the sampler saved last, if it has saved. */
    public Optional<byte[]> state() {
        return Optional.ofNullable(state);
    }

    /** Whether the last block was cut short or spoilt, and is left out. */
    public boolean torn() throws IOException {
        return blocks.torn();
    }

    public void append(List<DrawRow> rows, Progress after, byte[] saved) throws IOException {
        ByteBuffer table = ByteBuffer.allocate(rows.size() * DrawRow.bytes(columns));
        rows.forEach(row -> row.write(table));
        Packer out = new Packer().bytes(table.array()).json(after);
        StateDelta.between(format == 1 || state == null ? new byte[0] : state, saved)
                .write(out);
        if (rows.stream().anyMatch(row -> row.statistics().length + row.predictions().length > 0)) {
            rows.forEach(row -> out.vector(row.statistics()).vector(row.predictions()));
        }
        blocks.append(out.payload());
        progress = after;
        state = saved;
    }

    /** Waits for the disk. */
    public void sync() throws IOException {
        blocks.sync();
    }

    /** The draws stored so far. They can be read until this log is closed. */
    public Draws draws() {
        return new Prefix(progress.draws());
    }

    @Override
    public void close() throws IOException {
        blocks.close();
    }

    private final class Prefix implements Draws {
        private final int count;

        Prefix(int count) {
            this.count = count;
        }

        @Override
        public int count() {
            return count;
        }

        @Override
        public Draws first(int wanted) {
            return new Prefix(Math.min(count, wanted));
        }

        @Override
        public void forEach(Consumer<DrawRow> action) {
            read(false, action);
        }

        @Override
        public void forEachWhole(Consumer<DrawRow> action) {
            read(true, action);
        }

        private void read(boolean whole, Consumer<DrawRow> action) {
            try {
                int seen = 0;
                for (int block = 0; seen < count; block++) {
                    Unpacker in = new Unpacker(blocks.read(block));
                    ByteBuffer table = in.view();
                    in.view();
                    StateDelta.read(in);
                    for (; table.hasRemaining() && seen < count; seen++) {
                        DrawRow row = DrawRow.read(table, columns);
                        action.accept(whole && in.hasMore() ? row.with(in.vector(), in.vector()) : row);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
