package dev.tacit.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PagePhrasesTest {
    @Test
    void aFileGoesByItsNameAlone() {
        assertThat(PagePhrases.withoutFolders(
                        "/home/ann/site/heads.csv, line 3: see \"C:\\work\\a.txt\" and /opt/x/mf6"))
                .isEqualTo("heads.csv, line 3: see \"a.txt\" and mf6");
    }

    @Test
    void unitsDatesAndRelativeNamesStay() {
        String text = "1 / sd in m3/d/m or /s on 13/05/2024, in model/mfsim.nam";

        assertThat(PagePhrases.withoutFolders(text)).isEqualTo(text);
    }
}
