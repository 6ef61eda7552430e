package dev.tacit.model.modflow.stepping;

import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.FlowSimulation;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.input.TimeSteps;
import dev.tacit.model.modflow.network.FlowGauge;
import dev.tacit.model.modflow.network.FlowNetwork;
import dev.tacit.model.modflow.network.NativeRefusal;
import dev.tacit.model.modflow.network.PackageEquations;
import dev.tacit.model.modflow.network.ScaleTable;
import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.model.modflow.request.ModelOutput;
import dev.tacit.model.modflow.request.Probe;
import dev.tacit.model.modflow.stress.KnownWords;
import dev.tacit.model.modflow.terms.AquiferLinks;
import dev.tacit.model.modflow.terms.AquiferStorage;
import dev.tacit.model.modflow.terms.BoundaryFlows;
import dev.tacit.model.modflow.terms.CellWetting;
import dev.tacit.model.modflow.terms.HeldHeads;
import dev.tacit.model.modflow.terms.StreamRouting;
import dev.tacit.sparse.TransferPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** The discrete equations of a whole simulation, read once for all points. Any thread may use them. */
final class FlowEquations {
    /** A model has at most one of each. OC and OBS only steer output. */
    private static final Set<String> SINGLE = Set.of("DIS", "DISV", "IC", "NPF", "STO", "HFB", "OC", "OBS");

    /** Each cell leaks this share of its conductance in the Jacobian alone, lest a dry cell make that singular. */
    private static final double LEAST_LEAK = 1e-13;

    final FlowNetwork network;
    final ScaleTable scales;
    final CellWetting wetting;
    final HeldHeads held;
    final List<PackageEquations> packages = new ArrayList<>();
    final TransferPattern pattern;
    /** 1 over each step's length, and 0 where it is steady. */
    final double[] rates;

    final double[] leastLeaks;
    final double[] start;

    private final Map<String, Function<Probe, FlowGauge>> gauges = new HashMap<>();

    /** @throws NativeRefusal for any package, block or option that has no equation here */
    FlowEquations(FlowRequest request) {
        FlowModel model = request.model();
        refuseUnknown(request.simulation(), model);
        network = new FlowNetwork(model);
        scales = new ScaleTable(network, request.multipliers());
        rates = rates(model, request.simulation().time());
        AquiferLinks aquifer = new AquiferLinks(request, network, scales);
        packages.add(aquifer);
        wetting = aquifer.wetting();
        held = new HeldHeads(request, network, aquifer);
        if (model.find("STO").isPresent()) {
            packages.add(new AquiferStorage(model, network, scales, wetting, rates));
        }
        for (ModelPackage source : model.boundaries()) {
            if (source.type().equals("CHD")) {
                gauges.put(source.name(), probe -> held.gauge(source.name(), probe));
            } else {
                PackageEquations own = source.type().equals("SFR")
                        ? new StreamRouting(request, network, scales, wetting, held, source)
                        : new BoundaryFlows(request, network, scales, wetting, held, source);
                packages.add(own);
                gauges.put(source.name(), own::gauge);
            }
        }
        pattern = network.analyse();
        leastLeaks = DoubleStream.of(aquifer.fullConductances(scales.size()))
                .map(sum -> LEAST_LEAK * (sum > 0 ? sum : LEAST_LEAK))
                .toArray();
        start = Arrays.copyOf(wetting.start(), network.nodes());
    }

    FlowGauge gauge(ModelOutput output) {
        Probe probe = output.probe();
        if (probe instanceof Probe.Head head) {
            int node = network.node(head.cell());
            if (wetting.startsDry(node)) {
                throw new NativeRefusal("a head in a cell that starts dry, as " + output.label() + " is");
            }
            return (step, unused, state, slopes) -> {
                slopes.byState(node, 1);
                return state[node];
            };
        }
        String name = probe instanceof Probe.PackageFlow total
                ? total.packageName()
                : probe instanceof Probe.CellFlow flow ? flow.packageName() : ((Probe.Named) probe).packageName();
        return Objects.requireNonNull(gauges.get(name)).apply(probe);
    }

    private static void refuseUnknown(FlowSimulation simulation, FlowModel model) {
        for (String block : List.of("MODELS", "EXCHANGES")) {
            simulation.file().lines(block).stream()
                    .skip(block.equals("MODELS") ? 1 : 0)
                    .findFirst()
                    .ifPresent(line -> {
                        throw new NativeRefusal(line, "a simulation of several models");
                    });
        }
        KnownWords.file(
                simulation.file(),
                "CONTINUE NOCHECK MEMORY_PRINT_OPTION PROFILE_OPTION MAXERRORS",
                "TIMING MODELS EXCHANGES SOLUTIONGROUP");
        KnownWords.file(simulation.time().file(), "TIME_UNITS START_DATE_TIME", "DIMENSIONS PERIODDATA");
        KnownWords.file(model.file(), "LIST NEWTON NETCDF_MESH2D NETCDF_STRUCTURED", "PACKAGES");
        for (ModelPackage source : model.packages()) {
            String type = source.type();
            if (!(SINGLE.contains(type)
                    || BoundaryFlows.TYPES.contains(type)
                    || type.equals("CHD")
                    || type.equals("SFR"))) {
                throw new NativeRefusal(source.line(), "the package " + InputLine.quoted(type));
            }
            if (SINGLE.contains(type) && model.packages(type).size() > 1) {
                throw new NativeRefusal(source.line(), "several " + type + " packages");
            }
            if (type.startsWith("DIS")) {
                KnownWords.file(
                        source.file(),
                        "LENGTH_UNITS NOGRB GRB6 XORIGIN YORIGIN ANGROT CRS NCF6",
                        "DIMENSIONS GRIDDATA VERTICES CELL2D");
                KnownWords.keywords(
                        source.file().lines("GRIDDATA").stream()
                                .filter(line -> line.text().strip().matches("(?s)\\p{Alpha}.*"))
                                .toList(),
                        "DELR DELC TOP BOTM IDOMAIN CONSTANT INTERNAL OPEN/CLOSE");
            }
        }
    }

    private static double[] rates(FlowModel model, TimeSteps time) {
        double[] rates = new double[time.steps()];
        for (int period = 0; period < time.periods(); period++) {
            boolean steady = model.isSteady(period);
            for (int step = time.firstStep(period); step < time.firstStep(period + 1) && !steady; step++) {
                if (time.length(step) == 0) {
                    throw time.file().error("period " + (period + 1) + " is transient and has no length. Give it one.");
                }
                rates[step] = 1 / time.length(step);
            }
        }
        return rates;
    }
}
