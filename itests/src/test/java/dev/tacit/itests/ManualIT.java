package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reference pages say what the product does. */
class ManualIT {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");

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

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<Path> pages = new ArrayList<>(List.of(Tacit.ROOT.resolve("README.md")));
        try (Stream<Path> files = Files.list(Tacit.ROOT.resolve("docs"))) {
            files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
        }
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            Matcher link = LINK.matcher(Files.readString(page));
            while (link.find()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page.getFileName() + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    /** As GitHub makes them of headings. */
    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT))
                .map(heading -> heading.replaceAll("[^\\w -]", "").replace(' ', '-'))
                .toList();
    }
}
