package dev.tacit.io;

import java.util.List;

/**
 * The rows of a text file or of one worksheet.
 *
 * @param name what messages call it
 * @param workbook whether it has rows, not lines
 * @param separator what divides the cells of a text file
 */
record Sheet(String name, boolean workbook, char separator, List<SheetRow> rows) {
    String locate(SheetRow row) {
        return name + ", " + rowWord() + " " + row.line();
    }

    String rowWord() {
        return workbook ? "row" : "line";
    }
}
