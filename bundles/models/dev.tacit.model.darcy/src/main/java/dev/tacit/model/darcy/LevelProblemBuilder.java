package dev.tacit.model.darcy;

import static dev.tacit.model.darcy.OutputTerms.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Writes each quantity as terms, and gathers the states and nodes that they need. */
final class LevelProblemBuilder {
    private final Aquifer aquifer;
    private final Equations equations;
    private final Mesh mesh;
    private final double[] constants;
    private final List<OutputTerms.Term> terms = new ArrayList<>();
    private final List<OutputTerms.LogTerm> logTerms = new ArrayList<>();
    private final Map<Integer, Integer> slots = new LinkedHashMap<>();
    private final Map<String, Integer> wellStates = new HashMap<>();
    private final List<double[]> wellLoads = new ArrayList<>();
    private int baseState = NONE;
    private int output;

    private LevelProblemBuilder(Aquifer aquifer, Equations equations, int outputs) {
        this.aquifer = aquifer;
        this.equations = equations;
        this.mesh = equations.mesh;
        this.constants = new double[outputs];
    }

    static LevelProblem build(Aquifer aquifer, Equations equations, List<OutputQuantity> quantities) {
        LevelProblemBuilder builder = new LevelProblemBuilder(aquifer, equations, quantities.size());
        quantities.forEach(builder::add);
        if (builder.wellLoads.isEmpty()) {
            builder.base();
        }
        builder.wellStates.values().forEach(state -> equations.onUnknowns(builder.wellLoads.get(state)));
        int[] wanted =
                builder.slots.keySet().stream().mapToInt(Integer::intValue).toArray();
        OutputTerms outputs = new OutputTerms(builder.constants, builder.terms, builder.logTerms);
        return new LevelProblem(equations, outputs, builder.wellLoads, builder.baseState, wanted);
    }

    private void add(OutputQuantity quantity) {
        switch (quantity.kind()) {
            case HEAD -> {
                constants[output] = equations.datum;
                states(quantity).forEach(state -> addHead(state, quantity, 1));
            }
            case DRAWDOWN -> addHead(wells(quantity.experiment()), quantity, -1);
            case LNK -> addLogKappa(mesh.locate(quantity.x(), quantity.y()));
            case FLOW -> states(quantity).forEach(state -> addFlow(state, quantity.boundary()));
        }
        output++;
    }

    private IntStream states(OutputQuantity quantity) {
        return quantity.experiment().isEmpty()
                ? IntStream.of(base())
                : IntStream.of(base(), wells(quantity.experiment()));
    }

    private int base() {
        if (baseState == NONE) {
            baseState = wellLoads.size();
            wellLoads.add(new double[0]);
        }
        return baseState;
    }

    /** The change that an experiment's wells make or, for "", that the wells which always run make. */
    private int wells(String experiment) {
        return wellStates.computeIfAbsent(experiment, name -> {
            wellLoads.add(equations.wellLoad(aquifer.experiments().getOrDefault(name, aquifer.wells())));
            return wellLoads.size() - 1;
        });
    }

    private void addHead(int state, OutputQuantity at, double sign) {
        Mesh.Place place = mesh.locate(at.x(), at.y());
        double[] shape = equations.element.shape(place.u(), place.v());
        for (int corner = 0; corner < 4; corner++) {
            addTerm(state, mesh.node(place.cell(), corner), NONE, sign * shape[corner]);
        }
    }

    private void addLogKappa(Mesh.Place place) {
        if (!equations.system.stencil().nodal()) {
            logTerms.add(new OutputTerms.LogTerm(output, place.cell(), 1));
            return;
        }
        double[] shape = equations.element.shape(place.u(), place.v());
        for (int corner = 0; corner < 4; corner++) {
            logTerms.add(new OutputTerms.LogTerm(output, mesh.node(place.cell(), corner), shape[corner]));
        }
    }

    /** A held node takes in whatever its own equation lacks, so that the flows balance to rounding error. */
    private void addFlow(int state, String boundary) {
        for (BoundaryNodes.Open contact : equations.contacts.open) {
            if (contact.names().contains(boundary)) {
                double given = contact.flux() + contact.conductance() * (contact.head() - equations.datum);
                constants[output] += state == baseState ? given : 0;
                addTerm(state, contact.node(), NONE, -contact.conductance());
            }
        }
        double[] lengths = equations.heldLengths();
        Map<Integer, Double> shares = new TreeMap<>();
        equations.contacts.held.stream()
                .filter(held -> held.names().contains(boundary))
                .forEach(held -> shares.merge(held.node(), held.length() / lengths[held.node()], Double::sum));
        double[] sources = state == baseState ? equations.sources : wellLoads.get(state);
        shares.forEach((node, share) -> {
            constants[output] -= share * sources[node];
            addTerm(state, node, NONE, share * equations.system.leak()[node]);
            for (Equations.Link link : equations.links(node)) {
                addTerm(state, link.from(), link.coefficient(), share * link.weight());
                addTerm(state, link.to(), link.coefficient(), -share * link.weight());
            }
        });
    }

    /** Adds weight kappa[coefficient] p[node], where p is the state's head. */
    private void addTerm(int state, int node, int coefficient, double weight) {
        if (weight != 0 && equations.system.unknown()[node]) {
            slots.putIfAbsent(node, slots.size());
            terms.add(new OutputTerms.Term(output, state, node, slots.getOrDefault(node, NONE), coefficient, weight));
        } else if (state == baseState && weight * equations.heldHead[node] != 0) {
            terms.add(new OutputTerms.Term(output, NONE, NONE, NONE, coefficient, weight * equations.heldHead[node]));
        }
    }
}
