package dev.tacit.model.modflow.mf6;

import dev.tacit.api.Context;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.io.TextFile;
import dev.tacit.math.Numbers;
import dev.tacit.model.modflow.input.FlowSimulation;
import dev.tacit.model.modflow.input.InputFile;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.request.FlowRequest;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes a run that does not converge end at once, and sees to the solver's tolerance. */
final class SolverEdits {
    static final Setting<Double> TOLERANCE = Setting.positive("head_tolerance")
            .optional()
            .help(
                    "Replaces OUTER_DVCLOSE in mf6's copies, with a tenth of it as INNER_DVCLOSE and room for more iterations.");

    /** A difference moves the heads by about a thirtieth of their sd, and should be good to a few percent. */
    private static final double SHARE_OF_SD = 1e-3;
    /** Where the table gives no sd: a centimetre, in metres. */
    private static final double USUAL_SD = 0.01;

    private static final int ITERATIONS = 500;

    private SolverEdits() {}

    /** {@code replacement} is the tolerance for heads, if it is not to be the file's. */
    static void apply(FlowRequest request, Optional<Double> replacement, WorkingCopy copy, Context context) {
        FlowSimulation simulation = request.simulation();
        copy.root().drop("OPTIONS", "CONTINUE");
        simulation
                .file()
                .option("CONTINUE")
                .ifPresent(line -> context.note(
                        line.locate() + ": CONTINUE is left out, so a run that does not converge is a failed point."));
        InputFile solver = simulation.solver(request.model());
        for (InputLine entry : simulation.file().lines("SOLUTIONGROUP")) {
            if (entry.keyword().equals("IMS6")) {
                FileDraft draft = copy.draft(entry, simulation.folder().open(entry, 1));
                renameOldKeywords(draft, context);
                if (draft.source().path().equals(solver.path())) {
                    replacement.ifPresent(tolerance -> {
                        tighten(solver, draft, "NONLINEAR", "OUTER", tolerance);
                        tighten(solver, draft, "LINEAR", "INNER", tolerance / 10);
                    });
                }
            }
        }
    }

    static void warnIfLoose(FlowRequest request, Settings settings, Context context) {
        InputFile solver = request.simulation().solver(request.model());
        Optional<InputLine> stated =
                find(solver, "NONLINEAR", "OUTER_DVCLOSE").or(() -> find(solver, "NONLINEAR", "OUTER_HCLOSE"));
        double tolerance = settings.find(TOLERANCE)
                .or(() -> stated.map(line -> line.number(1, line.keyword())))
                .orElseGet(() -> usual(solver));
        double wanted = SHARE_OF_SD * request.headSd().orElse(USUAL_SD);
        if (tolerance > wanted * (1 + 1e-9)) {
            String where = settings.has(TOLERANCE)
                    ? "model.head_tolerance"
                    : stated.map(InputLine::locate).orElse(TextFile.name(solver.path()));
            context.warn(where + ": the solver's tolerance for heads is " + Numbers.plain(tolerance)
                    + ", too loose for finite differences, which need " + Numbers.atMost(wanted, 2)
                    + " or less. Set model.head_tolerance = 1e" + (int) Math.floor(Math.log10(wanted / 10)) + ".");
        }
    }

    private static void renameOldKeywords(FileDraft draft, Context context) {
        InputFile solver = draft.source();
        for (InputLine line : Stream.concat(solver.lines("NONLINEAR").stream(), solver.lines("LINEAR").stream())
                .toList()) {
            if (line.keyword().endsWith("_HCLOSE")) {
                draft.replace(
                        line,
                        FileDraft.line(
                                line.keyword().replace("_HCLOSE", "_DVCLOSE ") + line.number(1, line.keyword())));
                context.note(
                        TextFile.name(solver.path()) + ": HCLOSE, which today's mf6 refuses, is passed on as DVCLOSE.");
            }
        }
    }

    private static void tighten(InputFile solver, FileDraft draft, String block, String loop, double tolerance) {
        String most = loop + "_MAXIMUM";
        draft.drop(block, loop + "_DVCLOSE", loop + "_HCLOSE", most);
        draft.append(block, loop + "_DVCLOSE " + tolerance);
        draft.append(
                block,
                most + " "
                        + Math.max(
                                ITERATIONS,
                                find(solver, block, most)
                                        .map(line -> line.integer(1, most, 0, Integer.MAX_VALUE))
                                        .orElse(0)));
    }

    private static Optional<InputLine> find(InputFile solver, String block, String keyword) {
        return solver.find(block).flatMap(lines -> lines.find(keyword));
    }

    /** OUTER_DVCLOSE as each COMPLEXITY sets it. */
    private static double usual(InputFile solver) {
        return switch (solver.option("COMPLEXITY").map(line -> line.upper(1)).orElse("SIMPLE")) {
            case "COMPLEX" -> 0.1;
            case "MODERATE" -> 0.01;
            default -> 0.001;
        };
    }
}
