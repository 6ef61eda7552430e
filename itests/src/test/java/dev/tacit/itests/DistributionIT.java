package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tacit.itests.Tacit.Outcome;
import dev.tacit.itests.Tacit.Running;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two ways to get Tacit, each used outside the checkout. */
class DistributionIT {
    @TempDir
    Path folder;

    @Test
    void theArchiveRunsReadOnlyUnderSpacesWithOnlyAJre() throws IOException {
        assumeTrue(System.getProperty("quick") == null, "-Dquick makes no archive");
        Path place = Files.createDirectories(folder.resolve("my programs"));
        Path home = place.resolve("tacit");
        Path tools = Files.createDirectories(folder.resolve("bin"));
        sh("tar -xzf \"$1\"/runtime/target/tacit-*.tar.gz -C \"$2\" && chmod -R a-w \"$2\"", Tacit.ROOT, place);
        sh("ln -s \"$(command -v dirname)\" \"$1\"", tools);
        try {
            // Root may write anywhere, so the listing shows that nothing did.
            String before = sh("ls -lR \"$1\"", place);
            Outcome outcome = Tacit.in(folder)
                    .launcher(home.resolve("tacit"))
                    .env("PATH", tools.toString())
                    .env("TACIT_DEPLOY", "")
                    .env("JAVA_OPTS", "--limit-modules java.se,jdk.httpserver,jdk.unsupported")
                    .run("run", home.resolve("examples/darcy/study.toml"), "--samples", 1000)
                    .finished();
            assertThat(outcome.err()).contains("Solver: direct, scalar").doesNotContain("did not start");
            assertThat(folder.resolve("runs/darcy-1/report.html")).isNotEmptyFile();
            assertThat(sh("ls -lR \"$1\"", place))
                    .isEqualTo(before)
                    .contains("tacit.cmd", "LICENSE", "dev.tacit.testkit-")
                    .doesNotContain(".jsa");
        } finally {
            sh("chmod -R u+w \"$1\"", place);
        }
    }

    @Test
    void anArchiveOfClassesIsUsedOnlyWhileItIsWhole() throws IOException {
        Path home = folder.resolve("my tacit");
        sh("mkdir \"$2\" && cp -R \"$1/tacit\" \"$1/lib\" \"$2\"", Tacit.HOME, home);
        assumeTrue(!sh("find \"$1\" -name '*.jsa' -size +1", home).isEmpty(), "this JVM archives no classes");
        Tacit tacit = Tacit.in(folder)
                .launcher(home.resolve("tacit"))
                .env("JAVA_OPTS", "-XX:+PrintCommandLineFlags --version");
        assertThat(tacit.run().expect(0).out()).contains("SharedArchiveFile");

        sh("for file in \"$1\"/lib/*.jsa; do head -c 5000000 \"$file\" >part && mv -f part \"$file\"; done", home);

        assertThat(tacit.run().expect(0).out()).doesNotContain("SharedArchiveFile");
    }

    @Test
    void theArchivesSdkHasSourcesAndJavadoc() throws IOException {
        assumeTrue(System.getProperty("quick") == null, "-Dquick makes no archive");
        sh("tar -xzf \"$1\"/runtime/target/tacit-*.tar.gz tacit/sdk", Tacit.ROOT);

        assertThat(sdkEntries("dev.tacit.api-*-sources.jar")).contains("dev/tacit/api/model/Model.java");
        assertThat(sdkEntries("dev.tacit.api-*-javadoc.jar")).contains("index.html", "dev/tacit/api/model/Model.html");
        assertThat(sdkEntries("dev.tacit.testkit-*-sources.jar")).contains("dev/tacit/testkit/ModelContract.java");
        assertThat(sdkEntries("dev.tacit.testkit-*-javadoc.jar"))
                .contains("index.html", "dev/tacit/testkit/ModelContract.html");
    }

    @Test
    void aCloneBuildsOnceForTwoStartsAndThenOnlyWhatChanged() throws IOException {
        assumeTrue(Files.exists(Tacit.ROOT.resolve(".git")), "needs a git checkout");
        Path clone = folder.resolve("a clone");
        sh("git clone --quiet \"$1\" \"$2\"", Tacit.ROOT.toUri(), clone);
        Tacit tacit = Tacit.in(folder).launcher(clone.resolve("tacit")).env("TACIT_BUILD", "");
        try (Running first = tacit.start("run", clone.resolve("examples/darcy/study.toml"), "--samples", 1000)) {
            first.awaitText("Building Tacit");
            assertThat(tacit.run("--version").expect(0).err()).isEmpty();
            assertThat(first.finish().finished().out()).startsWith("Darcy flow");
        }
        Path starter =
                clone.resolve("bundles/workbench/dev.tacit.commands/src/main/resources/starters/darcy/study.toml");
        Files.writeString(starter, "# edited\n", StandardOpenOption.APPEND);
        assertThat(tacit.run("init", "site").expect(0).err())
                .startsWith("Building dev.tacit.commands")
                .doesNotContain("Building Tacit");
        assertThat(folder.resolve("site/study.toml")).content().endsWith("# edited\n");
    }

    private List<String> sdkEntries(String glob) throws IOException {
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder.resolve("tacit/sdk"), glob)) {
            List<Path> found = StreamSupport.stream(jars.spliterator(), false).toList();
            assertThat(found).as(glob).hasSize(1);
            try (ZipFile jar = new ZipFile(found.get(0).toFile())) {
                return jar.stream().map(ZipEntry::getName).toList();
            }
        }
    }

    private String sh(String script, Object... arguments) {
        Object[] all = Stream.concat(Stream.of("-c", script, "sh"), Arrays.stream(arguments))
                .toArray();
        return Tacit.in(folder).launcher(Path.of("sh")).run(all).expect(0).out();
    }
}
