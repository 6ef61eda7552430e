package dev.tacit.io;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** What a table's numbers show of its decimal mark. It settles those, such as 1,234, that can be read two ways. */
final class DecimalMarks {
    private final Evidence point = new Evidence();
    private final Evidence comma = new Evidence();

    /** The columns in which a number can only be read with this mark, and whether the other mark groups digits. */
    private static final class Evidence {
        private final BitSet columns = new BitSet();
        private boolean grouped;
    }

    DecimalMarks(List<SheetRow> rows) {
        for (SheetRow row : rows) {
            List<String> cells = row.cells();
            for (int column = 0; column < cells.size(); column++) {
                note(Cells.withoutBound(cells.get(column)), column);
            }
        }
    }

    /** The mark of a cell that can be read both ways, or nothing where the table does not tell. */
    Optional<Character> settle(String cell, int column) {
        boolean dotted = cell.indexOf('.') >= 0;
        Evidence own = dotted ? point : comma;
        Evidence other = dotted ? comma : point;
        boolean decimal = own.columns.get(column)
                ? !other.grouped
                : other.columns.isEmpty() && (dotted || !own.columns.isEmpty());
        if (decimal) {
            return Optional.of(dotted ? '.' : ',');
        }
        return other.grouped && own.columns.isEmpty() ? Optional.of(dotted ? ',' : '.') : Optional.empty();
    }

    private void note(String cell, int column) {
        boolean hasPoint = cell.indexOf('.') >= 0;
        boolean hasComma = cell.indexOf(',') >= 0;
        if (!hasComma && (!hasPoint || point.columns.get(column))) {
            return;
        }
        boolean byPoint = !Double.isNaN(NumberParser.parse(cell, '.'));
        if (byPoint == Double.isNaN(NumberParser.parse(cell, ','))) {
            Evidence evidence = byPoint ? point : comma;
            evidence.columns.set(column);
            evidence.grouped |= byPoint ? hasComma : hasPoint;
        }
    }
}
