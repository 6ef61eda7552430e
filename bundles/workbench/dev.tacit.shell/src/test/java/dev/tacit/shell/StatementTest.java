package dev.tacit.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatementTest {
    @Test
    void textIsCutOnlyAtTheTopLevel() {
        String text = """
                # a comment; with a semicolon

                r = (run a; run b) ; echo ';' > out.txt
                each [1 2] {
                  echo $it
                }
                check a && run a &
                services | grep x > found""";
        List<Statement> statements = Statement.split(text);
        assertThat(statements)
                .map(statement -> statement.text().replaceFirst("#.*", "").strip())
                .containsExactly(
                        "r = (run a; run b)",
                        "echo ';' > out.txt",
                        "each [1 2] {\n  echo $it\n}",
                        "check a && run a",
                        "services | grep x > found");
        assertThat(statements).map(Statement::line).containsExactly(3, 3, 4, 7, 8);
        assertThat(statements).map(Statement::assigns).containsExactly(true, false, false, false, false);
        assertThat(statements).map(Statement::background).containsExactly(false, false, false, true, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n\n", " ; ", "# nothing\n"})
    void blankTextHasNoStatements(String text) {
        assertThat(Statement.split(text)).isEmpty();
    }
}
