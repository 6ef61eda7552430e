package dev.tacit.model.modflow.input;

import java.util.List;

/**
 * One row of a model's name file.
 *
 * @param type in capitals and without its 6, such as RIV
 * @param name in capitals: the row's, or else the program's own, such as RIV-1
 */
public record ModelPackage(String type, String name, InputLine line, InputFile file) {
    /** Whether its stresses are arrays and not lists. */
    public boolean hasArrays() {
        return file.option("READASARRAYS").isPresent()
                || file.option("READARRAYGRID").isPresent()
                || type.equals("RCHA")
                || type.equals("EVTA");
    }

    /** The options that name further files of this type, such as TS6 or TAS6. Word 2 of each is the name. */
    public List<InputLine> linked(String fileType) {
        return file.options().stream()
                .filter(option -> option.keyword().equals(fileType))
                .toList();
    }
}
