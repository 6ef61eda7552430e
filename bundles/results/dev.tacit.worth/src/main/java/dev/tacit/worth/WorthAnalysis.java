package dev.tacit.worth;

import dev.tacit.api.InputException;
import dev.tacit.api.Table;
import dev.tacit.api.noise.Noise;
import dev.tacit.core.posterior.StoredStudy;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.ProviderRegistry;
import dev.tacit.math.Numbers;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Worth;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what readings are worth to a stored run's forecasts. */
public final class WorthAnalysis {
    /** They hold the error of any ratio of sds to about 1 / sqrt(2,000) = 2.2%. */
    static final int MOST_DRAWS = 2000;

    static final int FEWEST_DRAWS = 10;

    /** Enough for planned readings, and for three existing ones that need runs of their own. */
    private static final int USUAL_SOLVES = 2 * MOST_DRAWS;

    private static final int MOST_MAPPED = 12;

    private final WorthCase work;
    private final Request request;
    private final Table table;
    private final List<AskedRows.Row> fitted;

    /**
     * @param planned a file of planned readings, in place of the study's
     * @param solves the most to spend. Without it, no more than the run did
     * @param sites about how many places each map tries, or 0 for no maps
     */
    public record Request(Optional<Path> planned, OptionalInt solves, int sites, int threads) {}

    private WorthAnalysis(WorthCase work, Request request) {
        this.work = work;
        this.request = request;
        this.table = work.study().fitted();
        this.fitted = IntStream.range(0, work.readings())
                .mapToObj(i -> AskedRows.Row.fitted(
                        table, i, work.run().problem().readings().get(i)))
                .toList();
    }

    public static Worth of(ProviderRegistry providers, StoredRun run, Request request, Listener listener) {
        if (run.problem().forecasts().isEmpty()) {
            throw new InputException(run.folder()
                    + " has no forecast for a reading to narrow. Add one under model.forecasts, and run again.");
        }
        if (run.problem().readings().isEmpty()) {
            throw new InputException(run.folder()
                    + " has no readings to weigh, as its model gives a log density. Have it return predictions.");
        }
        double budget = request.solves().isPresent()
                ? request.solves().getAsInt()
                : Math.min(USUAL_SOLVES, run.summary().solves().total());
        try (StoredStudy study = new StoredStudy(providers, run.folder(), request.threads())) {
            return new WorthAnalysis(new WorthCase(run, study, budget, listener), request).worth();
        }
    }

    private Worth worth() {
        if (!work.doubtOfRun().isEmpty()) {
            work.warn("Every figure is rough, because " + work.doubtOfRun() + ".");
        }
        List<AskedRows.Row> rows = PlannedRows.of(work, table, request.planned());
        int position = table.rowsInFile() + rows.size();
        PlannedWorth planned = new PlannedWorth(work, fitted, rows, position);
        List<WellSites> sites = new ArrayList<>();
        for (int field = 0; request.sites() > 0 && field < work.run().maps().size(); field++) {
            sites.add(WellSites.of(
                    work, Stream.concat(fitted.stream(), rows.stream()).toList(), field, request.sites(), position));
            position += sites.get(field).rows().size();
        }
        Optional<NewRowRuns> runs =
                rows.isEmpty() && sites.isEmpty() ? Optional.empty() : Optional.of(newRows(rows, sites));
        Noise noise = work.study().noiseOn(table);
        ExistingWorth existing = new ExistingWorth(
                work,
                noise,
                Stream.concat(
                                RowSet.singles(fitted).stream(),
                                RowSet.wells(
                                        fitted,
                                        LinearStandIn.mostReleased(
                                                work.run().problem().dimension(), noise),
                                        work::note)
                                        .stream())
                        .toList());
        List<Worth.SiteMap> maps = new ArrayList<>();
        runs.ifPresent(made -> {
            made.run();
            planned.weigh(made);
            sites.forEach(each -> maps.addAll(maps(each, made)));
            double effective = work.run().summary().ess() < made.draws().effective()
                    ? work.run().summary().ess()
                    : made.draws().effective();
            if (!maps.isEmpty() || !planned.picks().isEmpty()) {
                work.note((maps.isEmpty() ? "Joint picks" : "Maps and joint picks") + " are linear updates from "
                        + Numbers.count(effective) + " effective draws, with an error of up to "
                        + Numbers.percent(1 / Math.sqrt(effective))
                        + " in each sd. They understate a relation that bends"
                        + (maps.isEmpty() ? "." : ", and maps take errors as normal and independent."));
            }
        });
        existing.refine(request.solves().isPresent());
        List<Worth.Entry> past = existing.entries();
        int singles = work.readings() * work.forecasts();
        return new Worth(
                work.study().solves(),
                work.notes(),
                Stream.concat(planned.entries().stream(), past.stream().limit(singles))
                        .toList(),
                Stream.concat(planned.wells().stream(), past.stream().skip(singles))
                        .toList(),
                planned.picks(),
                maps);
    }

    /** A bad row in the run's own copy cannot be mended, and is left out. One in a file of the user's is an error. */
    private NewRowRuns newRows(List<AskedRows.Row> planned, List<WellSites> sites) {
        List<AskedRows.Row> needed = new ArrayList<>(fitted);
        List<AskedRows.Row> wanted = new ArrayList<>();
        (request.planned().isPresent() ? needed : wanted).addAll(planned);
        sites.forEach(each -> wanted.addAll(each.rows()));
        return new NewRowRuns(work, needed, wanted, table.rowsInFile());
    }

    private List<Worth.SiteMap> maps(WellSites sites, NewRowRuns runs) {
        int[] kept = IntStream.range(0, sites.points().length)
                .filter(k -> sites.rows().isEmpty()
                        || runs.refusal(sites.rows().get(k)).isEmpty())
                .toArray();
        if (runs.draws().size() < FEWEST_DRAWS || kept.length == 0) {
            return List.of();
        }
        double[][] values = sites.rows().isEmpty()
                ? runs.field(sites.field(), sites.points())
                : Arrays.stream(kept)
                        .mapToObj(k ->
                                runs.draws().column(runs.column(sites.rows().get(k))))
                        .toArray(double[][]::new);
        JointPicks joint = new JointPicks(runs.draws().weights(), values, sites.sd() * sites.sd());
        if (work.forecasts() > MOST_MAPPED && sites.field() == 0) {
            work.note("Only the first " + MOST_MAPPED + " forecasts are mapped.");
        }
        return IntStream.range(0, Math.min(MOST_MAPPED, work.forecasts()))
                .mapToObj(f -> sites.map(work.run().problem().forecasts().get(f).name(), runs.forecast(f), kept, joint))
                .toList();
    }
}
