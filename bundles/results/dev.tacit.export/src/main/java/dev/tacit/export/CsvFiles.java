package dev.tacit.export;

import dev.tacit.io.Csv;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The draws and the summaries, for spreadsheets and data frames. */
final class CsvFiles {
    private static final List<String> OF_DRAW = List.of("draw", "group", "log_weight", "weight", "objective");

    private CsvFiles() {}

    static void write(StoredRun run, WeightedDraws sample, Path folder) throws IOException {
        draws(run.problem(), sample, folder.resolve("draws.csv"));
        Summary summary = run.summary();
        List<Summary.Quantity> parameters = new ArrayList<>(summary.parameters());
        parameters.addAll(summary.noiseParameters());
        table(
                folder.resolve("parameters.csv"),
                "name,mean,sd,mcse,q05,median,q95,map,laplace_sd,skewness,excess_kurtosis,ess,ess_tail,rhat,unit",
                parameters.stream()
                        .map(q -> List.of(
                                q.name(),
                                q.mean(),
                                q.sd(),
                                q.mcse(),
                                q.q05(),
                                q.median(),
                                q.q95(),
                                q.map(),
                                q.laplaceSd(),
                                q.skewness(),
                                q.excessKurtosis(),
                                q.ess(),
                                q.essTail(),
                                q.rhat(),
                                Objects.toString(q.unit(), ""))));
        if (!summary.forecasts().isEmpty()) {
            table(
                    folder.resolve("forecasts.csv"),
                    "name,mean,sd,mcse,q05,median,q95,at_map,threshold,probability,probability_mcse,unit,time,date",
                    summary.forecasts().stream()
                            .map(f -> List.of(
                                    f.name(),
                                    f.mean(),
                                    f.sd(),
                                    f.mcse(),
                                    f.q05(),
                                    f.median(),
                                    f.q95(),
                                    f.atMap(),
                                    f.threshold(),
                                    f.probability(),
                                    f.probabilityMcse(),
                                    Objects.toString(f.unit(), ""),
                                    f.time(),
                                    Objects.toString(f.date(), ""))));
        }
        if (!summary.fit().isEmpty()) {
            table(
                    folder.resolve("fit.csv"),
                    "name,type,x,y,observed,sd,at_map,residual,mean,limit,unit,time,date",
                    IntStream.range(0, summary.fit().size())
                            .mapToObj(i -> fit(
                                    run.problem().readings().get(i),
                                    summary.fit().get(i))));
        }
    }

    private static List<?> fit(ProblemRecord.Reading reading, Summary.Fit fit) {
        return List.of(
                reading.name(),
                reading.type(),
                reading.x(),
                reading.y(),
                fit.observed(),
                fit.sd(),
                fit.atMap(),
                fit.observed() - fit.fitted(),
                fit.mean(),
                Objects.toString(fit.limit(), ""),
                reading.unit(),
                reading.time(),
                reading.date());
    }

    private static void draws(ProblemRecord problem, WeightedDraws sample, Path file) throws IOException {
        List<String> names = new ArrayList<>(problem.names());
        problem.forecasts().forEach(forecast -> names.add(forecast.name()));
        problem.noise().forEach(own -> names.add(own.name()));
        int[] columns = IntStream.concat(
                        IntStream.range(0, problem.dimension()).map(problem::parameterColumn),
                        IntStream.range(problem.forecastColumn(0), problem.columns()))
                .toArray();
        UniqueLabels labels = new UniqueLabels(OF_DRAW, UnaryOperator.identity());
        try (Csv csv = Csv.create(file)) {
            csv.row(Stream.concat(OF_DRAW.stream(), names.stream().map(labels::unique))
                    .toList());
            sample.forEach("writing CSV", (row, index) -> {
                csv.whole(index)
                        .whole(row.group())
                        .number(row.logWeight())
                        .number(sample.weight(index))
                        .number(row.objective());
                for (int column : columns) {
                    csv.number(row.values()[column]);
                }
                csv.endRow();
            });
        }
    }

    private static void table(Path file, String header, Stream<List<?>> rows) throws IOException {
        try (Csv csv = Csv.create(file)) {
            csv.row(List.of(header.split(",")));
            rows.forEachOrdered(csv::row);
        }
    }
}
