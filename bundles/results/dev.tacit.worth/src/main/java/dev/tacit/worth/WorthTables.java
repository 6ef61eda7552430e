package dev.tacit.worth;

import dev.tacit.io.Csv;
import dev.tacit.store.StoredRun;
import dev.tacit.store.WorthFiles;
import dev.tacit.store.data.Worth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the results into the run folder, in place of any earlier ones. */
final class WorthTables {
    private WorthTables() {}

    static void write(StoredRun run, Worth worth) throws IOException {
        WorthFiles.withdraw(run.folder());
        WorthFiles.save(run.folder(), worth);
        entries(run.folder().resolve(WorthFiles.TABLE), "reading", worth.entries());
        if (!worth.wells().isEmpty()) {
            entries(run.folder().resolve(WorthFiles.WELLS), "well", worth.wells());
        }
        if (worth.maps().isEmpty()) {
            return;
        }
        try (Csv csv = Csv.create(run.folder().resolve(WorthFiles.MAP))) {
            csv.row(List.of("field", "forecast", "x", "y", "narrowing", "pick", "narrowing_together"));
            for (Worth.SiteMap map : worth.maps()) {
                for (int k = 0; k < map.x().length; k++) {
                    int pick = pickAt(map, k);
                    csv.row(List.of(
                            run.maps().get(map.field()).field().name(),
                            map.forecast(),
                            map.x()[k],
                            map.y()[k],
                            map.narrowing()[k],
                            pick < 0 ? "" : String.valueOf(pick + 1),
                            pick < 0 ? Double.NaN : map.picks().get(pick).narrowing()));
                }
            }
        }
    }

    private static int pickAt(Worth.SiteMap map, int site) {
        return IntStream.range(0, map.picks().size())
                .filter(p -> map.picks().get(p).x() == map.x()[site]
                        && map.picks().get(p).y() == map.y()[site])
                .findFirst()
                .orElse(-1);
    }

    private static void entries(Path file, String heading, List<Worth.Entry> entries) throws IOException {
        try (Csv csv = Csv.create(file)) {
            csv.row(List.of(
                    heading,
                    "forecast",
                    "sd_now",
                    "sd_after",
                    "planned",
                    "kind",
                    "time",
                    "narrowing",
                    "error",
                    "method",
                    "trust"));
            for (Worth.Entry entry : entries) {
                csv.row(List.of(
                        entry.reading(),
                        entry.forecast(),
                        entry.sdNow(),
                        entry.sdAfter(),
                        entry.planned(),
                        entry.kind(),
                        entry.time(),
                        entry.narrowing(),
                        entry.error(),
                        entry.method(),
                        entry.trust()));
            }
        }
    }
}
