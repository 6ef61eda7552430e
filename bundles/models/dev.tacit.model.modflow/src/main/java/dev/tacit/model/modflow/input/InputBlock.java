package dev.tacit.model.modflow.input;

import java.util.List;
import java.util.Optional;

/** What stands between BEGIN and END. Where OPEN/CLOSE names a text file for the whole block, the lines are that file's. */
public record InputBlock(InputLine begin, List<InputLine> lines) {
    /** In capitals, such as OPTIONS or PERIOD. */
    public String name() {
        return begin.upper(1);
    }

    /** The stress period of a PERIOD block, counted from 0. */
    public int period() {
        return begin.integer(2, "the period's number", 1, Integer.MAX_VALUE) - 1;
    }

    /** The last line that starts with this keyword, which is the one that counts. */
    public Optional<InputLine> find(String keyword) {
        return lines.stream().filter(line -> line.keyword().equals(keyword)).reduce((first, second) -> second);
    }

    public InputLine require(String keyword) {
        return find(keyword).orElseThrow(() -> begin.error("the " + name() + " block has no " + keyword + ". Add it."));
    }
}
