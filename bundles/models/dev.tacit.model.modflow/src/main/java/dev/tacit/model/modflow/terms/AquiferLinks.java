package dev.tacit.model.modflow.terms;

import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.InputArray;
import dev.tacit.model.modflow.input.InputFile;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.network.BalanceTerm;
import dev.tacit.model.modflow.network.FlowNetwork;
import dev.tacit.model.modflow.network.NativeRefusal;
import dev.tacit.model.modflow.network.PackageEquations;
import dev.tacit.model.modflow.network.PlanFace;
import dev.tacit.model.modflow.network.ScaleTable;
import dev.tacit.model.modflow.request.FlowProperty;
import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.model.modflow.stress.KnownWords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** NPF: the links between the cells. It is the first to add links to the network, so they have its numbers. */
public final class AquiferLinks implements PackageEquations {
    final CellWetting wetting;
    final LinkLaw.Options options;
    /** First those of constant conductance, then those that NEWTON weights upstream, and then all others. */
    final List<CellLink> links = new ArrayList<>();

    final int constant;
    final int weighted;
    final int[] first;
    final int[] second;
    final FlowBarriers barriers;

    public AquiferLinks(FlowRequest request, FlowNetwork network, ScaleTable scales) {
        ModelPackage source = request.model().require("NPF");
        InputFile file = source.file();
        KnownWords.file(
                file,
                "ALTERNATIVE_CELL_AVERAGING THICKSTRT VARIABLECV PERCHED K22OVERK K33OVERK SAVE_SPECIFIC_DISCHARGE SAVE_SATURATION",
                "GRIDDATA");
        // WETDRY acts only with REWET.
        Map<String, InputArray> arrays =
                KnownWords.arrays(request.model().gridData(source), "ICELLTYPE K K22 K33 ANGLE1 WETDRY");
        wetting = new CellWetting(
                request.model(), network, CellGrid.required(arrays, "ICELLTYPE", file.require("GRIDDATA")));
        options = options(file, wetting.newton);
        double[] k = positive(network, CellGrid.required(arrays, "K", file.require("GRIDDATA")));
        double[] angles = arrays.containsKey("ANGLE1") ? network.byNode(arrays.get("ANGLE1")) : new double[k.length];
        addHorizontal(
                network, k, other(network, file, arrays, "K22", k), angles, scales.offset(source, FlowProperty.K));
        boolean follows = !arrays.containsKey("K33") || file.option("K33OVERK").isPresent();
        addVertical(
                network,
                other(network, file, arrays, "K33", k),
                follows
                        ? scales.offset(source, FlowProperty.K, FlowProperty.K33)
                        : scales.offset(source, FlowProperty.K33));
        links.removeIf(link -> wetting.startsDry(link.a()) || wetting.startsDry(link.b()));
        links.sort(Comparator.comparingInt(this::kind));
        constant = (int) links.stream().filter(link -> kind(link) == 0).count();
        weighted = (int) links.stream().filter(link -> kind(link) <= 1).count();
        first = links.stream().mapToInt(CellLink::a).toArray();
        second = links.stream().mapToInt(CellLink::b).toArray();
        links.forEach(link -> network.addLink(link.a(), link.b()));
        barriers = new FlowBarriers(request, network, scales, links);
    }

    public CellWetting wetting() {
        return wetting;
    }

    @Override
    public BalanceTerm at(double[] scales) {
        return new AquiferFlow(this, scales);
    }

    /** For each cell, the sum of its conductances when all is full and unscaled. */
    public double[] fullConductances(int scaleCount) {
        double[] ones = new double[scaleCount];
        Arrays.fill(ones, 1);
        LinkLaw law = new LinkLaw(wetting, options, ones);
        double[] sums = new double[wetting.bottoms.length];
        for (CellLink link : links) {
            law.conductance(link, null, 1, 1);
            sums[link.a()] += law.value;
            sums[link.b()] += law.value;
        }
        return sums;
    }

    private int kind(CellLink link) {
        boolean converts = wetting.convertible[link.a()] || wetting.convertible[link.b()];
        if (!converts || (link.vertical() && !options.variable() && !options.perched())) {
            return 0;
        }
        return wetting.newton ? 1 : 2;
    }

    private static LinkLaw.Options options(InputFile file, boolean newton) {
        Optional<InputLine> variable = file.option("VARIABLECV");
        variable.or(() -> file.option("PERCHED")).filter(line -> newton).ifPresent(line -> {
            throw line.error(line.keyword() + " cannot be used with NEWTON. Remove one.");
        });
        LinkLaw.Averaging averaging = file.option("ALTERNATIVE_CELL_AVERAGING")
                .map(line -> switch (line.upper(1)) {
                    case "LOGARITHMIC" -> LinkLaw.Averaging.LOGARITHMIC;
                    case "AMT-LMK" -> LinkLaw.Averaging.AMT_LMK;
                    case "AMT-HMK" -> LinkLaw.Averaging.AMT_HMK;
                    default -> throw new NativeRefusal(line, "the averaging " + InputLine.quoted(line.upper(1)));
                })
                .orElse(LinkLaw.Averaging.HARMONIC);
        return new LinkLaw.Options(
                averaging,
                variable.isPresent(),
                variable.filter(line -> line.upper(1).equals("DEWATERED")).isPresent(),
                file.option("PERCHED").isPresent());
    }

    private static double[] positive(FlowNetwork network, InputArray array) {
        double[] values = network.byNode(array);
        IntStream.range(0, values.length)
                .filter(node -> values[node] <= 0)
                .findFirst()
                .ifPresent(node -> {
                    throw array.line()
                            .error(array.line().keyword() + " is not above 0 in " + network.describe(node)
                                    + ". Correct it, or leave the cell out with IDOMAIN.");
                });
        return values;
    }

    /** K22 or K33, which are K unless they are given. */
    private static double[] other(
            FlowNetwork network, InputFile file, Map<String, InputArray> arrays, String name, double[] k) {
        boolean ratio = file.option(name + "OVERK").isPresent();
        if (!arrays.containsKey(name) && !ratio) {
            return k;
        }
        double[] given = positive(network, CellGrid.required(arrays, name, file.require("GRIDDATA")));
        return ratio
                ? IntStream.range(0, k.length)
                        .mapToDouble(node -> k[node] * given[node])
                        .toArray()
                : given;
    }

    /** Along a direction at an angle t to the first axis, 1 / K = cos^2 t / K11 + sin^2 t / K22. */
    private void addHorizontal(FlowNetwork network, double[] k, double[] k22, double[] angles, int scales) {
        List<PlanFace> faces = network.faces();
        for (int above = 0;
                above < network.grid().cells();
                above += network.grid().columns()) {
            for (PlanFace face : faces) {
                int a = network.node(above + face.first());
                int b = network.node(above + face.second());
                IntToDoubleFunction along = node -> {
                    double cos = StrictMath.cos(face.angle() - Math.toRadians(angles[node]));
                    return k[node] == k22[node] ? k[node] : 1 / (cos * cos / k[node] + (1 - cos * cos) / k22[node]);
                };
                if (a != FlowNetwork.OUTSIDE && b != FlowNetwork.OUTSIDE) {
                    links.add(new CellLink(
                            a,
                            b,
                            false,
                            face.width(),
                            face.near(),
                            face.far(),
                            along.applyAsDouble(a),
                            along.applyAsDouble(b),
                            scales));
                }
            }
        }
    }

    private void addVertical(FlowNetwork network, double[] k33, int scales) {
        for (int a = 0; a < network.cells(); a++) {
            int b = network.below(a);
            if (b != FlowNetwork.OUTSIDE) {
                // The program takes a lower cell that THICKSTRT leaves short of full to be dewatered.
                boolean drained = wetting.fixedSaturation(b) < 1;
                if (drained && options.variable() && wetting.convertible[a]) {
                    throw new NativeRefusal("VARIABLECV above a cell that THICKSTRT leaves short of full, as "
                            + network.describe(b) + " is");
                }
                links.add(new CellLink(
                        a,
                        b,
                        true,
                        network.area(a),
                        wetting.conducting[a] / 2,
                        drained ? 0 : wetting.thicknesses[b] / 2,
                        k33[a],
                        k33[b],
                        scales));
            }
        }
    }
}
