package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.itests.Tacit.Outcome;
import dev.tacit.itests.Tacit.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The deploy folder. */
class DeployIT {
    @TempDir
    Path folder;

    @Test
    void jarsAtTheStartServeAOneShotCommandAndBadOnesAreNamed() throws IOException {
        Path deploy = Plugins.marked(folder.resolve("deploy/marked 2.jar"), 2).getParent();
        Plugins.marked(deploy.resolve("marked 3.jar"), 1);
        Plugins.sampler(deploy.resolve("needy.jar"), "needy", "org.example.needy", 1, "org.example.absent");
        Plugins.sampler(deploy.resolve("pcn.jar"), "pcn", "dev.tacit.sampler.pcn", 9, "org.example.absent");
        Plugins.sampler(deploy.resolve("api.jar"), "false", "dev.tacit.api", 9, "");
        Files.writeString(deploy.resolve("text.jar"), "not a jar");

        Outcome outcome = Tacit.briefly(folder).run("services").expect(0);
        assertThat(outcome.out())
                .containsPattern("marked +org.example.marked +2.0.0 +active")
                .containsPattern("needy +org.example.needy +1.0.0 +unavailable: .*org.example.absent")
                .containsPattern("pcn +dev.tacit.sampler.pcn +\\S+ +active")
                .doesNotContain("9.0.0");
        assertThat(outcome.err()).hasLineCount(4).contains("needy.jar", "pcn.jar", "api.jar", "text.jar");
    }

    @Test
    void aRunningShellFollowsTheFolder() throws IOException {
        Path jar = folder.resolve("deploy/linear.jar");
        try (Running shell = Tacit.briefly(folder).start()) {
            String show = "services | grep 'sampler +linear'; echo step ";
            shell.type(show + 1).awaitText("step 1");
            Plugins.sampler(jar, "linear", "dev.tacit.sampler.linear", 7, "");
            shell.type(show + 2).awaitText("step 2");
            Plugins.sampler(jar, "linear", "dev.tacit.sampler.linear", 18, "");
            shell.type(show + 3).awaitText("step 3");
            Files.writeString(jar, "half a copy");
            shell.awaitText("linear.jar is left out").type(show + 4).awaitText("step 4");
            Files.delete(jar);
            List<String> versions = shell.type(show + 5)
                    .finish()
                    .expect(0)
                    .out()
                    .lines()
                    .filter(line -> line.endsWith(" active"))
                    .map(line -> line.split(" +")[3])
                    .toList();
            assertThat(versions).containsExactly(versions.get(0), "7.0.0", "18.0.0", "18.0.0", versions.get(0));
        }
    }
}
