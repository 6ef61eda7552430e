package dev.tacit.benchmarks.trust;

import dev.tacit.benchmarks.Bench;
import dev.tacit.benchmarks.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How often auto is right, flagged, or wrong but called reliable, on 200 generated problems of 1 to 8 parameters.
 *
 * <p>{@code -Dfamilies} takes a pattern for their names, {@code -Dvariants} the problems of each, and {@code -Dset}
 * overrides between commas. JVM options: -Xmx1g
 */
public final class TrustBenchmark {
    private static final int THRIFTY_RUNS = 5000;

    private TrustBenchmark() {}

    public static void main(String[] args) throws IOException {
        String[] overrides = System.getProperty("set", "sampler.seed=1").split(",", -1);
        List<Judgement> known = new ArrayList<>();
        List<Judgement> aside = new ArrayList<>();
        for (ProblemFamily family : ProblemFamily.values()) {
            if (!family.name().matches(System.getProperty("families", ".*"))) {
                continue;
            }
            List<Judgement> own = new ArrayList<>();
            for (int variant = 0; variant < Integer.getInteger("variants", 10); variant++) {
                GeneratedProblem problem = new GeneratedProblem(family, variant);
                Judgement run = Judgement.of(
                        problem, Shipped.providers(), Files.createDirectory(Bench.freshFolder()), overrides);
                own.add(run);
                if (!run.reliable() || !run.right() || run.runs() > THRIFTY_RUNS) {
                    Bench.print(
                            "  %s %d, %d parameters: %s, %s, %.1f errors off, %.0f runs %.90s",
                            family,
                            variant,
                            problem.dimension(),
                            run.sampler(),
                            run.reliable() ? "reliable" : "flagged",
                            run.worst(),
                            run.runs(),
                            String.join(" ", run.reasons()));
                }
            }
            print(family.name(), own);
            (family.keptAside() ? aside : known).addAll(own);
        }
        print("Known in design", known);
        print("Kept aside", aside);
        print("All", Stream.concat(known.stream(), aside.stream()).toList());
    }

    private static void print(String name, List<Judgement> runs) {
        if (runs.isEmpty()) {
            return;
        }
        Bench.print(
                "%-16s %3d problems: %3d right and reliable (%3d within 5,000 runs), %2d flagged, %2d wrong but reliable; median %.0f runs",
                name,
                runs.size(),
                runs.stream().filter(run -> run.reliable() && run.right()).count(),
                runs.stream()
                        .filter(run -> run.reliable() && run.right() && run.runs() <= THRIFTY_RUNS)
                        .count(),
                runs.stream().filter(run -> !run.reliable()).count(),
                runs.stream().filter(run -> run.reliable() && !run.right()).count(),
                Bench.median(runs.stream().mapToDouble(Judgement::runs).toArray()));
    }
}
