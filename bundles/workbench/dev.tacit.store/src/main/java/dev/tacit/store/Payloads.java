package dev.tacit.store;

import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Rectangle;
import dev.tacit.store.codec.Packer;
import dev.tacit.store.codec.Unpacker;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.FieldMaps;
import dev.tacit.store.data.ProblemRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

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
        return out.vector(estimate.outputs())
                .vectors(estimate.parameters())
                .vector(estimate.laplaceSd())
                .vector(estimate.noiseFactor());
    }

    /** Reads what follows the problem. */
    static Estimate estimate(Unpacker in) throws IOException {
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
        return new Estimate(modes, in.vector(), in.vectors(), in.vector(), in.vector()[0], optimize, hessian);
    }

    static void pack(FieldMaps maps, Packer out) {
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
    }

    static FieldMaps maps(Unpacker in) {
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
        return new FieldMaps(field.masked(inside), in.vector(), in.vector(), in.vector(), in.vector(), in.vectors());
    }

    private static double[] each(Field field, IntToDoubleFunction coordinate) {
        return IntStream.range(0, field.size()).mapToDouble(coordinate).toArray();
    }
}
