package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reference pages say what the product does. */
class ManualIT {
    @TempDir
    Path folder;

    @Test
    void theSettingsPageIsCurrent() {
        assertThat(Tacit.ROOT.resolve("docs/settings.md"))
                .as("To renew it: ./tacit help --markdown > docs/settings.md")
                .content(StandardCharsets.UTF_8)
                .isEqualTo(Tacit.in(folder).run("help", "--markdown").expect(0).out());
    }

    @Test
    void everyCommandHasALineOfHelpAndIsInTheDocs() throws IOException {
        String page = Files.readString(Tacit.ROOT.resolve("docs/commands.md"));
        String help = Tacit.in(folder).run("--help").expect(0).out();
        List<String> lines = help.lines()
                .dropWhile(line -> !line.equals("Commands:"))
                .skip(1)
                .takeWhile(line -> !line.isEmpty())
                .toList();
        assertThat(lines).hasSizeGreaterThan(15).allSatisfy(line -> {
            assertThat(line).matches(" +\\S+ +\\S.*");
            assertThat(page).contains("`" + line.strip().split(" ")[0]);
        });
    }
}
