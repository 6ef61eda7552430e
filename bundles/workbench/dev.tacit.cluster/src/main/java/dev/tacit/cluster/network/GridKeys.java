package dev.tacit.cluster.network;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** One key and its certificate, which every node of a grid shows, and which is the only one that they trust. */
public final class GridKeys {
    static final String FILE = "cluster.p12";

    /** The format needs a password. It is no secret: the file's permissions protect the key. */
    private static final String PASSWORD = "tacit-cluster";

    private static final String ALIAS = "tacit";

    private GridKeys() {}

    public static Path make(Path folder) throws IOException, InterruptedException {
        Path file = folder.resolve(FILE);
        if (Files.exists(file)) {
            throw new InputException(
                    file + " exists, and workers may be using it. Choose another folder, or remove it.");
        }
        // A temporary folder is its owner's alone, so the key is never readable by others.
        Path draft = Files.createTempDirectory(Files.createDirectories(folder), "keys")
                .resolve(FILE);
        try {
            keytool(draft);
            if (FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-------"));
            }
            return Files.move(draft, file);
        } finally {
            Files.deleteIfExists(draft);
            Files.delete(draft.getParent());
        }
    }

    /** The JDK has no API that makes a certificate. It starts a day ago, for clocks that differ. */
    private static void keytool(Path store) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of(
                "-genkeypair -keyalg EC -groupname secp256r1 -dname CN=tacit-cluster -startdate -1d -validity 3650 -storetype PKCS12"
                        .split(" ")));
        command.addAll(List.of("-alias", ALIAS, "-storepass", PASSWORD, "-keystore", store.toString()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        process.getOutputStream().close();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new StopException("keytool could not make the keys: " + said.strip());
        }
    }

    static SSLContext load(Path folder) {
        Path file = Files.isRegularFile(folder) ? folder : folder.resolve(FILE);
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(in, PASSWORD.toCharArray());
            if (!store.isKeyEntry(ALIAS)) {
                throw new GeneralSecurityException("it holds no key named " + ALIAS);
            }
            KeyManagerFactory own = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            own.init(store, PASSWORD.toCharArray());
            TrustManagerFactory trusted = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trusted.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            String problem = Files.exists(file) ? "cannot be used (" + e.getMessage() + ")" : "does not exist";
            throw new InputException(
                    "--cluster-keys: " + file + " " + problem + ". Name a folder that \"tacit keys DIR\" has made.", e);
        }
    }
}
