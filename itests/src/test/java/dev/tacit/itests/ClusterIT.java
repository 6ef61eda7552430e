package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real workers, on free ports of loopback. A node is slow to start, so each test tells one long story. */
class ClusterIT {
    private static final Path THEIS = Tacit.ROOT.resolve("examples/theis");
    private static final char[] PASSWORD = "tacit-cluster".toCharArray();

    private final List<Tacit.Running> started = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void stopAll() {
        started.forEach(Tacit.Running::close);
    }

    /** The temporary folder is the test's, as killed nodes cannot clear theirs. */
    private Tacit tacit() {
        return Tacit.in(folder).env("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Djava.io.tmpdir=" + folder);
    }

    private Tacit.Running start(Object... arguments) {
        started.add(tacit().start(arguments));
        return started.get(started.size() - 1);
    }

    /** Each worker has a deploy folder of its own, named by its port. */
    private Tacit.Running worker(String own, String grid, Object... more) {
        Stream<Object> arguments = Stream.of("worker", "--listen", own, "--cluster", grid, "--slots", 2);
        started.add(tacit().env("TACIT_DEPLOY", deployOf(own).toString())
                .start(Stream.concat(arguments, Stream.of(more)).toArray()));
        return started.get(started.size() - 1);
    }

    private Path deployOf(String address) {
        return folder.resolve("deploy-" + address.split(":")[1]);
    }

    private static String freeAddress() throws IOException {
        return "127.0.0.1:" + ScriptStudy.freePort();
    }

    private static void deployTheis(Path deploy, String version) throws IOException {
        Path jar = Files.copy(
                THEIS.resolve("target/theis.jar"), Files.createDirectory(deploy).resolve("theis.jar"));
        try (FileSystem inside = FileSystems.newFileSystem(jar)) {
            Path manifest = inside.getPath("META-INF/MANIFEST.MF");
            Files.writeString(
                    manifest,
                    Files.readString(manifest).replaceFirst("Bundle-Version: \\S+", "Bundle-Version: " + version));
        }
    }

    @Test
    void drawsAreTheLocalOnesWhateverBefallsWorkersAndDriver() throws IOException {
        String a = freeAddress();
        String b = freeAddress();
        String c = freeAddress();
        ScriptStudy study = ScriptStudy.in(folder, "");
        Tacit.Running first = worker(a, a, "--allow-commands");
        Tacit.Running second = worker(b, a, "--allow-commands");
        tacit().run("run", study.file(), "--out", "local").expect(0);
        first.awaitText("is ready");
        second.awaitText("is ready");

        // Levels, adjoints and tangents, as well as values.
        tacit().run("run", Tacit.EXAMPLE, "--samples", 300, "--out", "darcy").expect(0);
        String told = tacit().run("run", Tacit.EXAMPLE, "--samples", 300, "--out", "spread", "--cluster", a)
                .expect(0)
                .err();
        assertThat(told).contains("Worker " + a + " did", "Worker " + b + " did");
        ScriptStudy.assertSameDraws(folder.resolve("spread"), folder.resolve("darcy"));

        foldersSidecarsAndNoiseReachTheWorkers(a);

        study.allow(60);
        start("run", study.file(), "--out", "r", "--cluster", a)
                .await(study::isHolding)
                .signal("KILL")
                .finish();
        Files.move(folder.resolve("study"), folder.resolve("elsewhere"));

        study.allow(50);
        Tacit.Running driver = start("resume", "r", "--cluster", a, "--cluster-wait", 20);
        driver.awaitText(a + " has joined").awaitText(b + " has joined").await(study::isHolding);
        // The driver came in through this worker, and was told of no other.
        first.signal("KILL");
        study.allow(50);
        driver.awaitText("Lost touch with worker " + a).await(study::isHolding);

        Tacit.Running third = worker(c, b, "--allow-commands");
        driver.awaitText(c + " has joined");
        second.signal("STOP");
        study.release();
        assertThat(driver.finish().expect(0).err()).contains("Worker " + c + " did");
        ScriptStudy.assertSameDraws(folder.resolve("r"), folder.resolve("local"));
        assertThat(third.err()).containsOnlyOnce("Took a study");

        study.allow(50);
        driver = start("run", "elsewhere/study.toml", "--out", "gone", "--cluster", c, "--cluster-wait", 1);
        driver.await(study::isHolding);
        third.signal("TERM");
        assertThat(driver.finish().expect(1).err()).contains("No worker could take the study for 1 s", "resume");
        study.release();
        tacit().run("resume", "gone").expect(0);
        ScriptStudy.assertSameDraws(folder.resolve("gone"), folder.resolve("local"));
    }

    /** Two zones with N(0, 1) priors are read as 3 and 0, with errors of covariance C. The MAP is (I + C)^-1 (3, 0). */
    private void foldersSidecarsAndNoiseReachTheWorkers(String grid) throws IOException {
        Path site = Files.createDirectories(folder.resolve("site/in")).getParent();
        Path maps = Tacit.ROOT.resolve("bundles/libraries/dev.tacit.spatial/src/test/resources/maps");
        for (String part : List.of("land.shp", "land.dbf")) {
            Files.copy(maps.resolve(part), site.resolve(part));
        }
        Files.writeString(site.resolve("in/go.sh"), "cp k.txt predictions.txt\n");
        Files.writeString(site.resolve("points.csv"), "x,y\n501500,4200100\n500700,4200100\n");
        Files.writeString(site.resolve("readings.csv"), "time,value,sd\n2024-05-01,3,1\n2024-05-02,0,1\n");
        Files.writeString(site.resolve("study.toml"), """
            model = { type = "command", command = ["sh", "-c", "sh in/go.sh"], files = ["in"], fields = [{ name = "k", points = "points.csv" }] }
            prior = { type = "zoned", zones = "land.shp", mean = 0, sd = 1 }
            observations = { file = "readings.csv", noise = { type = "ar1", correlation = 0.5 } }
            sampler = { type = "linear", samples = 20 }
            """);
        tacit().run("run", "site/study.toml", "--out", "zones", "--cluster", grid)
                .finished();
        assertThat(Tacit.summary(folder.resolve("zones")).required("parameters").findValues("map").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(new double[] {1.6, -0.4}, within(1e-3));
    }

    @Test
    void onlyNodesWithTheKeysTakePartAndOnlyInStudiesThatTheyCanRun() throws Exception {
        String a = freeAddress();
        String b = freeAddress();
        int taskPort = ScriptStudy.freePort();
        tacit().run("-c", "keys right; keys wrong").expect(0);
        deployTheis(folder.resolve("deploy"), "1.0.0");
        deployTheis(deployOf(a), "1.0.0");
        deployTheis(deployOf(b), "1.0.1");
        Tacit.Running first = worker(a, a, "--cluster-keys", "right", "--task-port", taskPort);
        Tacit.Running second = worker(b, a, "--cluster-keys", "right");
        first.awaitText("is ready");
        second.awaitText("is ready");

        String told = theis("study", "--cluster", a, "--cluster-keys", "right")
                .expect(0)
                .err();
        assertThat(told)
                .contains("Worker " + b
                        + " is left out: it has org.example.theis 1.0.1, and the run has org.example.theis 1.0.0")
                .doesNotContain("Worker " + b + " did");
        assertThat(theis("command", "--cluster", a, "--cluster-keys", "right", "--cluster-wait", 0)
                        .expect(1)
                        .err())
                .contains("Worker " + a + " is left out: the study runs a program");
        Path pest = Tacit.ROOT.resolve("examples/pest/strip.pst");
        assertThat(tacit().run("run", pest, "--cluster", a, "--cluster-keys", "right", "--cluster-wait", 0)
                        .expect(1)
                        .err())
                .contains("Worker " + a + " is left out: the study runs a program");

        Tacit.Running stranger = worker(freeAddress(), a, "--cluster-keys", "wrong");
        Tacit.Running keyless =
                start("run", THEIS.resolve("study.toml"), "--out", "keyless", "--cluster", a, "--cluster-wait", 0);
        assertThat(theis("study", "--cluster", a, "--cluster-keys", "wrong", "--cluster-wait", 0)
                        .expect(1)
                        .err())
                .contains("Could not join");
        assertThat(keyless.finish().expect(1).err()).contains("Could not join");
        assertThat(stranger.finish().expect(1).err()).contains("Could not join");
        assertThat(first.err()).containsOnlyOnce("Took a study");

        String list = tacit().run("workers", "--cluster", b, "--cluster-keys", "right")
                .expect(0)
                .out();
        assertThat(list.lines()).hasSize(3);
        assertThat(list).containsPattern(a + " +2 +0 +2\\d{3} +[1-9]").containsPattern(b + " +2 +0 +0 +0");

        // Those nodes distrusted the worker. It must also refuse a peer that trusts it but shows another certificate.
        for (int port : List.of(Integer.parseInt(a.split(":")[1]), taskPort)) {
            greet(port, "right");
            assertThatThrownBy(() -> greet(port, "wrong"))
                    .isInstanceOf(IOException.class)
                    .isNotInstanceOf(SocketTimeoutException.class);
        }
    }

    private Tacit.Outcome theis(String study, Object... more) throws IOException {
        Stream<Object> arguments =
                Stream.of("run", THEIS.resolve(study + ".toml"), "--out", Files.createTempDirectory(folder, "run"));
        return tacit().run(Stream.concat(arguments, Stream.of(more)).toArray());
    }

    /** Under TLS 1.2 the server's verdict on the client's certificate is part of the handshake. */
    private void greet(int port, String keys) throws Exception {
        KeyManagerFactory own = KeyManagerFactory.getInstance("SunX509");
        own.init(store(keys), PASSWORD);
        TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
        trusted.init(store("right"));
        SSLContext context = SSLContext.getInstance("TLSv1.2");
        context.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
        try (SSLSocket socket =
                (SSLSocket) context.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(60_000);
            socket.startHandshake();
        }
    }

    private KeyStore store(String keys) throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        try (InputStream in = Files.newInputStream(folder.resolve(keys).resolve("cluster.p12"))) {
            store.load(in, PASSWORD);
        }
        return store;
    }

    @Test
    void igniteIsNotEvenInstalledUntilItIsAskedFor() {
        assertThat(tacit().run("-c", "lb -s").expect(0).out())
                .contains("dev.tacit.core")
                .doesNotContain("dev.tacit.cluster");
        assertThat(tacit().run("worker", "--help").expect(0).out()).contains("127.0.0.1:47500");
    }
}
