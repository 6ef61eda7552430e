package dev.tacit.io;

import dev.tacit.api.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** The one place that turns a user's bytes into text: UTF-8, UTF-16 or UTF-32, or else Windows-1252. */
public final class TextFile {
    static final Charset LEGACY = Charset.forName("windows-1252");
    private static final int END_OF_DOS_FILE = 0x1a;

    private static volatile Path callerFolder = Path.of("").toAbsolutePath();

    private final byte[] bytes;
    private final Charset charset;
    private final int start;
    private final int end;

    private TextFile(byte[] bytes, Charset charset, int start) {
        this.bytes = bytes;
        this.charset = charset;
        this.start = start;
        boolean marked = narrow() && bytes.length > start && bytes[bytes.length - 1] == END_OF_DOS_FILE;
        this.end = marked ? bytes.length - 1 : bytes.length;
    }

    /**
     * The text, with no byte-order mark and with every line ending in a line feed alone.
     *
     * @throws InputException if the file is missing, larger than the limit, or not text
     */
    public static String read(Path file, int megabytes) {
        TextFile text = of(file, bytes(file, megabytes));
        return new String(text.bytes, text.start, text.end - text.start, text.charset)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** The file's name for messages: from the caller's folder, if it lies within. */
    public static String name(Path file) {
        Path whole = file.toAbsolutePath().normalize();
        boolean within = whole.startsWith(callerFolder()) && !whole.equals(callerFolder());
        return (within ? callerFolder().relativize(whole) : whole).toString();
    }

    /** Java cannot change a process's folder, so the shell's cd says here where the user is. */
    public static void moveCallerTo(Path folder) {
        callerFolder = folder;
    }

    static Path callerFolder() {
        return callerFolder;
    }

    /** @throws InputException if the file is missing, or larger than the limit */
    public static byte[] bytes(Path file, int megabytes) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(name(file)
                    + (Files.exists(file) ? " is not a file. Name a file." : " does not exist. Check the name."));
        }
        try {
            if (Files.size(file) > (long) megabytes << 20) {
                throw new InputException(name(file) + " is larger than the limit of " + megabytes
                        + " MB. Check that it is the right file, and remove what is not needed.");
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new InputException(name(file) + " cannot be read (" + cause + "). Check its permissions.", e);
        }
    }

    static TextFile of(Path file, byte[] bytes) {
        TextFile text = detect(bytes);
        for (int i = text.start; text.narrow() && i < text.end; i++) {
            if (bytes[i] == 0) {
                throw new InputException(name(file) + " is not a text file, or is damaged: byte " + (i + 1)
                        + " is zero. Save it again as text in UTF-8.");
            }
        }
        return text;
    }

    Reader reader() {
        return new InputStreamReader(new ByteArrayInputStream(bytes, start, end - start), charset);
    }

    Charset charset() {
        return charset;
    }

    static boolean startsWith(byte[] bytes, int from, int... mark) {
        return bytes.length >= from + mark.length
                && IntStream.range(0, mark.length).allMatch(i -> (bytes[from + i] & 0xff) == mark[i]);
    }

    private boolean narrow() {
        return charset.equals(LEGACY) || charset.equals(StandardCharsets.UTF_8);
    }

    private static TextFile detect(byte[] bytes) {
        if (startsWith(bytes, 0, 0xff, 0xfe, 0, 0)) {
            return new TextFile(bytes, Charset.forName("UTF-32LE"), 4);
        }
        if (startsWith(bytes, 0, 0, 0, 0xfe, 0xff)) {
            return new TextFile(bytes, Charset.forName("UTF-32BE"), 4);
        }
        if (startsWith(bytes, 0, 0xff, 0xfe)) {
            return new TextFile(bytes, StandardCharsets.UTF_16LE, 2);
        }
        if (startsWith(bytes, 0, 0xfe, 0xff)) {
            return new TextFile(bytes, StandardCharsets.UTF_16BE, 2);
        }
        // Unmarked UTF-16 shows in the zero half of each ASCII character.
        int pairs = Math.min(bytes.length / 2, 500);
        long low = IntStream.range(0, pairs)
                .filter(i -> bytes[2 * i] != 0 && bytes[2 * i + 1] == 0)
                .count();
        long high = IntStream.range(0, pairs)
                .filter(i -> bytes[2 * i] == 0 && bytes[2 * i + 1] != 0)
                .count();
        if (2 * Math.max(low, high) > pairs) {
            return new TextFile(bytes, low > high ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 0);
        }
        int start = 0;
        while (startsWith(bytes, start, 0xef, 0xbb, 0xbf)) {
            start += 3;
        }
        return new TextFile(bytes, isUtf8(bytes) ? StandardCharsets.UTF_8 : LEGACY, start);
    }

    private static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(8192);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
