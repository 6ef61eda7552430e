package dev.tacit.store.codec;

import dev.tacit.api.InputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * An append-only file of checksummed blocks. A block is a marker, the payload's length, the payload's CRC-32C, the CRC-32C
 * of those three, and the payload. It uses no channel, because an interrupt would close one.
 */
public final class BlockFile implements AutoCloseable {
    private static final int MARKER = 0x54414354;
    private static final int HEADER = 16;

    private final Path path;
    private final RandomAccessFile file;
    private final List<Long> starts = new ArrayList<>();
    private long end;

    /**
     * Checks every block. A last block that is cut short or spoilt is left out, as a crash may leave one.
     *
     * @throws InputException if an earlier block is damaged
     */
    public BlockFile(Path path, boolean writable) throws IOException {
        this.path = path;
        this.file = new RandomAccessFile(path.toFile(), writable ? "rw" : "r");
        try {
            for (byte[] payload = payloadAt(0); payload != null; payload = payloadAt(end)) {
                starts.add(end);
                end += HEADER + payload.length;
            }
            if (headerAfter(end)) {
                throw damage(starts.size(), end);
            }
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    public int size() {
        return starts.size();
    }

    /** Whether bytes follow the last sound block. */
    public boolean torn() throws IOException {
        return file.length() > end;
    }

    public synchronized byte[] read(int block) throws IOException {
        byte[] payload = payloadAt(starts.get(block));
        if (payload == null) {
            throw damage(block, starts.get(block));
        }
        return payload;
    }

    /** Writes over any torn block. */
    public synchronized void append(byte[] payload) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(HEADER);
        header.putInt(MARKER).putInt(payload.length).putInt(crc(payload, 0, payload.length));
        header.putInt(crc(header.array(), 0, HEADER - 4));
        file.setLength(end);
        file.seek(end);
        file.write(header.array());
        file.write(payload);
        starts.add(end);
        end += HEADER + payload.length;
    }

    /** Waits for the disk, so that what was appended survives a power cut. */
    public void sync() throws IOException {
        file.getFD().sync();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private byte @Nullable [] payloadAt(long start) throws IOException {
        long left = file.length() - start - HEADER;
        if (left < 0) {
            return null;
        }
        ByteBuffer header = ByteBuffer.allocate(HEADER);
        file.seek(start);
        file.readFully(header.array());
        int length = header.getInt(4);
        if (!isHeader(header, 0) || length < 0 || length > left) {
            return null;
        }
        byte[] payload = new byte[length];
        file.readFully(payload);
        return crc(payload, 0, length) == header.getInt(8) ? payload : null;
    }

    /** A later header shows that the block at {@code start} was not the last. */
    private boolean headerAfter(long start) throws IOException {
        ByteBuffer window = ByteBuffer.allocate(1 << 16);
        for (long at = start + 1; at + HEADER <= file.length(); at += window.capacity() - HEADER) {
            int filled = (int) Math.min(window.capacity(), file.length() - at);
            file.seek(at);
            file.readFully(window.array(), 0, filled);
            for (int i = 0; i + HEADER <= filled; i++) {
                if (isHeader(window, i)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isHeader(ByteBuffer bytes, int at) {
        return bytes.getInt(at) == MARKER && bytes.getInt(at + HEADER - 4) == crc(bytes.array(), at, HEADER - 4);
    }

    private static int crc(byte[] bytes, int from, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, from, length);
        return (int) crc.getValue();
    }

    /** The error for any stored file that is not as it was written. */
    public static InputException damaged(Path file, String how) {
        return new InputException(file + " is damaged: " + how + ". Restore it from a copy, or run the study again.");
    }

    private InputException damage(int block, long start) {
        return damaged(path, "block " + (block + 1) + ", at byte " + start + ", fails its checksum");
    }
}
