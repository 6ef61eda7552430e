package dev.tacit.store;

import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Rectangle;
import dev.tacit.store.codec.Packer;
import dev.tacit.store.codec.Unpacker;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.FieldMaps;
import dev.tacit.store.data.Manifest;
import dev.tacit.store.data.ProblemRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The payloads of estimate.bin and of the maps in result.bin. */
final class Payloads {
    private Payloads() {}

    static Packer pack(ProblemRecord problem, Estimate estimate) throws IOException {
        Packer out = new Packer().json(problem).json(estimate.optimize()).json(estimate.hessian());
        out.count(estimate.modes().size());
        for (Mode mode : estimate.modes()) {
            out.vector(mode.theta())
                    .vector(mode.objective())
                    .vector(mode.precision().eigenvalues());
            out.vectors(List.of(mode.precision().eigenvectors()));
        }
        out.vector(estimate.outputs())
                .vectors(estimate.parameters())
                .vector(estimate.laplaceSd())
                .vector(estimate.noise())
                .vector(estimate.readingSd());
        out.vector(estimate.steps()).count(estimate.runs().size());
        estimate.runs()
                .forEach(run -> out.vector(run.theta()).vector(run.outputs()).text(run.failure()));
        return out;
    }

    static RunFolder.Setup setup(Unpacker in, Manifest manifest) throws IOException {
        ProblemRecord problem = manifest.format() == 1
                ? in.json(FormatOneProblem.class).upgraded(manifest)
                : in.json(ProblemRecord.class);
        Estimate.Stage optimize = in.json(Estimate.Stage.class);
        Estimate.Stage hessian = in.json(Estimate.Stage.class);
        List<Mode> modes = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            double[] theta = in.vector();
            double objective = in.vector()[0];
            Precision precision =
                    new Precision(theta.length, in.vector(), in.vectors().toArray(double[][]::new));
            modes.add(new Mode(theta, objective, precision));
        }
        double[] outputs = in.vector();
        List<double[]> parameters = in.vectors();
        double[] laplaceSd = in.vector();
        double[] noise = in.vector();
        // Format 1 ends here, with the factor on every sd, which is 1 where it is not estimated.
        double[] sd = in.hasMore()
                ? in.vector()
                : problem.readings().stream()
                        .mapToDouble(reading -> reading.sd() * noise[0])
                        .toArray();
        double[] own = Arrays.copyOf(noise, problem.noise().size());
        double[] steps = in.hasMore() ? in.vector() : new double[0];
        List<Estimate.KeptRun> runs = Stream.generate(() -> new Estimate.KeptRun(in.vector(), in.vector(), in.text()))
                .limit(in.hasMore() ? in.count() : 0)
                .toList();
        return new RunFolder.Setup(
                problem, new Estimate(modes, outputs, parameters, laplaceSd, own, sd, optimize, hessian, steps, runs));
    }

    static void pack(List<FieldMaps> all, Packer out) {
        out.count(all.size());
        for (FieldMaps maps : all) {
            pack(maps, out);
        }
        all.forEach(maps -> out.vector(maps.threshold()).vector(maps.above()));
    }

    static List<FieldMaps> allMaps(Unpacker in) {
        List<FieldMaps> all = Stream.generate(() -> maps(in)).limit(in.count()).toList();
        return in.hasMore()
                ? all.stream()
                        .map(maps -> maps.withChance(in.vector()[0], in.vector()))
                        .toList()
                : all;
    }

    private static void pack(FieldMaps maps, Packer out) {
        Field field = maps.field();
        Rectangle domain = field.domain();
        Optional<Field.Lattice> lattice = field.lattice();
        out.text(field.name()).vector(domain.x0(), domain.x1(), domain.y0(), domain.y1());
        out.count(lattice.isPresent() ? 1 : 0);
        out.vector(lattice.map(Field.Lattice::x).orElseGet(() -> each(field, field::x)));
        out.vector(lattice.map(Field.Lattice::y).orElseGet(() -> each(field, field::y)));
        byte[] inside = new byte[field.size()];
        for (int point = 0; point < inside.length; point++) {
            inside[point] = (byte) (field.inside(point) ? 1 : 0);
        }
        out.bytes(inside).vector(maps.priorMean()).vector(maps.map());
        out.vector(maps.mean()).vector(maps.sd()).vectors(maps.draws());
        out.vector(field.layers().stream().mapToDouble(layer -> layer).toArray())
                .vectors(field.outlines());
    }

    private static FieldMaps maps(Unpacker in) {
        String name = in.text();
        double[] edges = in.vector();
        Rectangle domain = new Rectangle(edges[0], edges[1], edges[2], edges[3]);
        Field field = in.count() == 1
                ? Field.lattice(name, domain, in.vector(), in.vector())
                : Field.scattered(name, domain, in.vector(), in.vector());
        byte[] marks = in.bytes();
        boolean[] inside = new boolean[marks.length];
        for (int point = 0; point < inside.length; point++) {
            inside[point] = marks[point] != 0;
        }
        double[] priorMean = in.vector();
        double[] map = in.vector();
        double[] mean = in.vector();
        double[] sd = in.vector();
        List<double[]> draws = in.vectors();
        // Format 1 has one field, and ends here.
        if (in.hasMore()) {
            field = field.inLayers(
                    Arrays.stream(in.vector()).mapToObj(layer -> (int) layer).toList());
            List<double[]> outlines = in.vectors();
            field = outlines.isEmpty() ? field : field.outlined(outlines);
        }
        return new FieldMaps(field.masked(inside), priorMean, map, mean, sd, draws);
    }

    private static double[] each(Field field, IntToDoubleFunction coordinate) {
        return IntStream.range(0, field.size()).mapToDouble(coordinate).toArray();
    }
}
