package dev.tacit.report;

import dev.tacit.api.Provider;
import dev.tacit.report.digest.DrawDigest;
import dev.tacit.store.Reporter;
import dev.tacit.store.StoredRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Writes report.html, and each of its figures into plots. */
@Component(service = Reporter.class, property = Provider.NAME + "=" + Reporter.HTML)
public final class HtmlReporter implements Reporter {
    @Override
    public String description() {
        return "One HTML page that works offline, with its plots as SVG files.";
    }

    @Override
    public Path write(StoredRun run) throws IOException {
        DrawDigest digest = new DrawDigest(run);
        Page page = new Page(
                run.summary().title().isBlank() ? "Tacit report" : run.summary().title());
        OpeningSection.add(page, run);
        AssumptionSection.add(page, run);
        ForecastSection.add(page, run, digest);
        ReadingFigures.add(page, run, digest);
        LessonSection.add(page, run, digest);
        FieldFigures.add(page, run);
        WorthSection.add(page, run);
        FitFigures.add(page, run);
        OmissionSection.add(page, run);
        MarginalFigures.add(page, run, digest);
        PairPlot.add(page, run.problem(), digest);
        DiagnosticFigures.add(page, run.summary(), digest);
        AppendixSection.cost(page, run.summary());
        AppendixSection.record(page, run);

        Path plots = Files.createDirectories(run.folder().resolve("plots"));
        for (Map.Entry<String, String> plot : page.plots().entrySet()) {
            Files.writeString(plots.resolve(plot.getKey()), plot.getValue());
        }
        // A full disk must not leave half a page in place of a whole one.
        Path draft = Files.writeString(plots.resolve("report.part"), page.html());
        return Files.move(draft, run.folder().resolve("report.html"), StandardCopyOption.ATOMIC_MOVE);
    }
}
