package dev.tacit.prior.joint;

import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Parameter;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Independent priors, whose thetas are laid end to end. */
final class JointPrior implements Prior {
    private final List<PriorPart> parts;

    /** Where each part's theta starts, and then where the last one ends. */
    private final int[] starts;

    JointPrior(List<PriorPart> parts) {
        this.parts = List.copyOf(parts);
        starts = new int[parts.size() + 1];
        for (int p = 0; p < parts.size(); p++) {
            starts[p + 1] = starts[p] + parts.get(p).prior().dimension();
        }
    }

    @Override
    public int dimension() {
        return starts[parts.size()];
    }

    @Override
    public List<String> names() {
        return parts.stream().flatMap(part -> part.names().stream()).toList();
    }

    @Override
    public List<String> inputNames() {
        return parts.stream().flatMap(part -> part.inputNames().stream()).toList();
    }

    @Override
    public double[] scores(double[] theta) {
        double[] scores = new double[theta.length];
        for (int p = 0; p < parts.size(); p++) {
            double[] own = parts.get(p).prior().scores(Arrays.copyOfRange(theta, starts[p], starts[p + 1]));
            System.arraycopy(own, 0, scores, starts[p], own.length);
        }
        return scores;
    }

    @Override
    public List<Parameter> parameters(Inputs inputs) {
        List<Parameter> all = new ArrayList<>();
        for (PriorPart part : parts) {
            for (Parameter own : part.prior().parameters(part.among(inputs))) {
                String name = part.qualified(own.name());
                all.add(own.isScalar() ? Parameter.scalar(name, own.unit()) : Parameter.coefficient(name));
            }
        }
        return List.copyOf(all);
    }

    @Override
    public double parameter(int k, double theta) {
        int p = 0;
        while (k >= starts[p + 1]) {
            p++;
        }
        return parts.get(p).prior().parameter(k - starts[p], theta);
    }

    @Override
    public OptionalDouble logDensity(double[] theta) {
        double sum = 0;
        for (int p = 0; p < parts.size(); p++) {
            OptionalDouble own = parts.get(p).prior().logDensity(Arrays.copyOfRange(theta, starts[p], starts[p + 1]));
            if (own.isEmpty()) {
                return own;
            }
            sum += own.getAsDouble();
        }
        return OptionalDouble.of(sum);
    }

    /** Its readers take entry k for component k of theta, which holds only for a lone field. */
    @Override
    public double[] spectrum() {
        List<Prior> estimated = parts.stream()
                .map(PriorPart::prior)
                .filter(prior -> prior.dimension() > 0)
                .toList();
        return estimated.size() == 1 ? estimated.get(0).spectrum() : new double[0];
    }

    @Override
    public PriorMap onto(Inputs inputs) {
        List<Integer> inModelOrder = IntStream.range(0, parts.size())
                .boxed()
                .sorted(Comparator.comparingInt(p -> parts.get(p).rank(inputs)))
                .toList();
        List<BlockMap.Block> blocks = new ArrayList<>();
        int length = 0;
        for (int p : inModelOrder) {
            Prior prior = parts.get(p).prior();
            PriorMap map = prior.onto(parts.get(p).among(inputs));
            // A model that takes any number of scalars cannot say how many it gets.
            int size = map.apply(new double[prior.dimension()]).length;
            blocks.add(new BlockMap.Block(map, starts[p], starts[p + 1], length, length + size));
            length += size;
        }
        return new BlockMap(List.copyOf(blocks), length);
    }
}
