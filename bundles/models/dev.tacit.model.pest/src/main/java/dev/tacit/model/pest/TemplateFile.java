package dev.tacit.model.pest;

import dev.tacit.pest.ControlFile;
import dev.tacit.pest.LineWords;
import dev.tacit.pest.SourceLine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One input file of the model, with a blank field wherever a parameter goes. */
record TemplateFile(Path place, byte[] blank, List<Slot> slots) {
    /** A field: where it starts among the bytes, its width with both markers, and the index of its parameter. */
    record Slot(int start, int width, int parameter, SourceLine at) {}

    static TemplateFile read(ControlFile.FilePair pair, Map<String, Integer> parameters) {
        MarkedText text = MarkedText.read(pair.file(), "ptf");
        ByteArrayOutputStream blank = new ByteArrayOutputStream();
        List<Slot> slots = new ArrayList<>();
        text.forEachLine((line, at) -> {
            int from = 0;
            for (int open = line.indexOf(text.marker()); open >= 0; open = line.indexOf(text.marker(), from)) {
                int close = text.closing(line, open, at);
                String name = LineWords.name(line.substring(open + 1, close));
                Integer parameter = parameters.get(name);
                if (parameter == null) {
                    throw at.error("the control file has no parameter " + SourceLine.quoted(name)
                            + ". Add it there, or check the name and the markers.");
                }
                blank.writeBytes(line.substring(from, open).getBytes(text.charset()));
                slots.add(new Slot(blank.size(), close - open + 1, parameter, at));
                blank.writeBytes(" ".repeat(close - open + 1).getBytes(text.charset()));
                from = close + 1;
            }
            blank.writeBytes((line.substring(from) + System.lineSeparator()).getBytes(text.charset()));
        });
        return new TemplateFile(pair.place(), blank.toByteArray(), slots);
    }

    /** @param numbers the text of each parameter, which fits its narrowest field and is put at the right of each */
    void write(Path folder, String[] numbers) throws IOException {
        byte[] filled = blank.clone();
        for (Slot slot : slots) {
            String number = numbers[slot.parameter()];
            int start = slot.start() + slot.width() - number.length();
            for (int i = 0; i < number.length(); i++) {
                filled[start + i] = (byte) number.charAt(i);
            }
        }
        Files.write(folder.resolve(place), filled);
    }
}
