package dev.tacit.export;

import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.files.FileTrees;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.FieldMaps;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** What a run can be written as. */
enum ExportFormat {
    CSV,
    ZARR,
    VTK,
    GEOJSON,
    ASC,
    PEST;

    static ExportFormat named(String name) {
        List<String> known = Stream.of(values())
                .map(format -> format.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = known.indexOf(name.strip().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InputException("--format: there is no format \"" + name + "\". " + Names.advice(name, known));
        }
        return values()[index];
    }

    boolean needsField() {
        return this == VTK || this == ASC;
    }

    /** Writes the formats that apply. Each file takes the place of an earlier one only once all are whole. */
    static List<Path> write(StoredRun run, Set<ExportFormat> formats, ExportAids aids) throws IOException {
        Path folder = Files.createDirectories(run.folder().resolve("export"));
        Path draft = folder.resolve(".part");
        FileTrees.delete(draft);
        Files.createDirectory(draft);
        try {
            WeightedDraws sample = new WeightedDraws(run, aids.progress());
            for (ExportFormat format : formats) {
                format.write(run, sample, aids, draft);
            }
            List<Path> written = new ArrayList<>();
            try (Stream<Path> made = Files.list(draft)) {
                for (Path file : made.sorted().toList()) {
                    Path target = folder.resolve(draft.relativize(file));
                    FileTrees.delete(target);
                    written.add(Files.move(file, target));
                }
            }
            return written;
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        } finally {
            FileTrees.delete(draft);
        }
    }

    private void write(StoredRun run, WeightedDraws sample, ExportAids aids, Path folder) throws IOException {
        switch (this) {
            case CSV -> CsvFiles.write(run, sample, folder);
            case ZARR -> InferenceData.write(run, sample, aids, folder.resolve("inference.zarr"));
            case PEST -> {
                if (PestFiles.suit(run)) {
                    PestFiles.write(run, sample, folder);
                }
            }
            case VTK -> {
                for (Map.Entry<String, FieldMaps> field : run.mapsByStem().entrySet()) {
                    FieldFiles.vtk(field.getValue(), folder.resolve(field.getKey() + ".vtk"));
                }
            }
            case GEOJSON -> {
                for (Map.Entry<String, FieldMaps> field : run.mapsByStem().entrySet()) {
                    if (FieldFiles.hasCells(field.getValue().field())) {
                        FieldFiles.geoJson(field.getValue(), folder.resolve(field.getKey() + ".geojson"));
                    }
                }
            }
            case ASC -> {
                for (Map.Entry<String, FieldMaps> field : run.mapsByStem().entrySet()) {
                    FieldFiles.grids(field.getValue(), folder, field.getKey());
                }
            }
        }
    }
}
