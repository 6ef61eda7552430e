package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.JacobianProducts;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.api.model.Model;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.NoiseProvider;
import dev.tacit.api.noise.Readings;
import dev.tacit.api.noise.Whitening;
import dev.tacit.core.run.RunOutcome;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.core.study.ProviderRegistry;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.DrawRow;
import dev.tacit.store.data.Summary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Noise models, Jacobian products, samplers that declare themselves, and what format 2 stores of a draw. */
class SeamsTest {
    private static final double[][] MATRIX = {{1, 2}, {0.5, -1}, {3, 0}};

    @TempDir
    Path folder;

    /** Errors e1, e1 + e2 and e1 + e2 + e3 with each e standard normal, so that W takes differences. */
    private record WalkNoise(double[] values) implements Noise, NoiseProvider {
        @Override
        public String description() {
            return "A random walk.";
        }

        @Override
        public Noise create(Settings settings, Readings readings, Context context) {
            return new WalkNoise(readings.values());
        }

        @Override
        public double misfit(double[] predictions) {
            double[] r = whitening(predictions).residuals();
            return Vectors.dot(r, r) / 2;
        }

        @Override
        public double logNormaliser() {
            return -1.5 * Math.log(2 * Math.PI);
        }

        @Override
        public Whitening whitening(double[] predictions) {
            return new Whitening() {
                @Override
                public double[] residuals() {
                    return times(Vectors.plus(predictions, -1, values));
                }

                @Override
                public double[] times(double[] v) {
                    return new double[] {v[0], v[1] - v[0], v[2] - v[1]};
                }

                @Override
                public double[] transposeTimes(double[] w) {
                    return new double[] {w[0] - w[1], w[1] - w[2], w[2]};
                }
            };
        }

        @Override
        public double[] sd(double[] predictions) {
            return new double[] {1, Math.sqrt(2), Math.sqrt(3)};
        }

        @Override
        public double[] simulate(double[] predictions, RandomGenerator random) {
            throw new UnsupportedOperationException();
        }
    }

    /** The points (+-1, 2), each twice, and then no more. It names its statistic only where it has no needs. */
    private record FourPoints(Set<Need> wanted) implements Sampler {
        @Override
        public String description() {
            return "Four points.";
        }

        @Override
        public Set<Need> needs(SamplingJob job) {
            return wanted;
        }

        @Override
        public Sampling start(SamplingJob job) {
            return new Sampling() {
                private boolean done;

                @Override
                public Kind kind() {
                    return Kind.APPROXIMATE;
                }

                @Override
                public List<Draw> next(int count) {
                    done = true;
                    return job.target().values(new double[][] {{1, 2}, {-1, 2}, {1, 2}, {-1, 2}}).stream()
                            .map(point -> Draw.weighted(point, 0).withStatistics(7 * point.theta()[0]))
                            .toList();
                }

                @Override
                public boolean finished() {
                    return done;
                }

                @Override
                public List<String> statistics() {
                    return wanted.isEmpty() ? List.of("sevenfold") : List.of();
                }

                @Override
                public void save(DataOutput out) throws IOException {
                    out.writeBoolean(done);
                }

                @Override
                public void restore(DataInput in) throws IOException {
                    done = in.readBoolean();
                }
            };
        }
    }

    @Test
    void correlatedNoiseGivesItsClosedFormPosterior() throws IOException {
        TestWorkbench bench = new TestWorkbench(folder, ToyModel.linear(MATRIX), 2, 1, 1, 0, 2);
        bench.providers.add(NoiseProvider.class, "walk", new WalkNoise(new double[0]));
        Summary summary = bench.summary("observations.noise.type=walk");
        // W A has the rows (1, 2), (-0.5, -3) and (2.5, 1), and W d = (1, -1, 2). So H = (8.5, 6; 6, 15) and b = (6.5,
        // 7).
        double determinant = 8.5 * 15 - 36;
        double[] mean = {(15 * 6.5 - 6 * 7) / determinant, (8.5 * 7 - 6 * 6.5) / determinant};
        assertThat(summary.parameters().get(0).map()).isCloseTo(mean[0], within(1e-3));
        assertThat(summary.parameters().get(1).laplaceSd()).isCloseTo(Math.sqrt(8.5 / determinant), within(1e-9));
        double least = (6 - 6.5 * mean[0] - 7 * mean[1]) / 2;
        assertThat(summary.logEvidence())
                .isCloseTo(-1.5 * Math.log(2 * Math.PI) - least - Math.log(determinant) / 2, within(1e-3));
        assertThatThrownBy(() -> bench.run("observations.noise.type=walk", "observations.estimate_noise=true"))
                .hasMessageContaining("no level to estimate");
        assertThatThrownBy(() -> bench.run("observations.noise.dof=4"))
                .hasMessageContaining("unknown key observations.noise.dof");
    }

    @Test
    void jacobianProductsShareOneForwardSolveAndNeedNoAbility() throws IOException {
        ToyModel toy = ToyModel.linear(MATRIX);
        TestWorkbench bench = new TestWorkbench(folder, toy, 2, 0.5, 1, 0, 2);
        double[][] at = {{1, 1}, {0, 2}};
        double[][] weights = Collections.nCopies(40, new double[] {1, 2, -1}).toArray(double[][]::new);
        for (Set<Model.Ability> abilities : List.of(toy.abilities, Set.<Model.Ability>of())) {
            toy.abilities = abilities;
            try (Study study = bench.open()) {
                Target target = study.target();
                JacobianProducts rows = target.adjoints(at, weights).get(1);
                assertThat(target.solves()).isEqualTo(2 * (abilities.isEmpty() ? 5 : 41));
                assertThat(rows.products()[39]).containsExactly(new double[] {-1, 0}, within(1e-9));
                assertThat(target.tangents(at, new double[][] {{1, -1}}).get(0).products()[0])
                        .containsExactly(new double[] {-1, 1.5, 3}, within(1e-9));
                assertThat(target.whitening(rows.point().outputs()).residuals()).containsExactly(6, -4, -4);
            }
        }
    }

    @Test
    void aFiniteSamplerThatNeedsNoModesPaysForItsDrawsAlone() throws IOException {
        ToyModel toy = ToyModel.linear(MATRIX);
        TestWorkbench bench = new TestWorkbench(folder, toy, 2, 1, 4, -2, 0);
        bench.providers.add(Sampler.class, "four", new FourPoints(Set.of()));
        RunOutcome run = bench.run("sampler.type=four");
        Summary summary = run.summary();
        assertThat(toy.solves).hasValue(4);
        assertThat(summary.exitStatus()).isZero();
        assertThat(summary.reliable()).isNull();
        assertThat(summary.minima()).isEmpty();
        assertThat(summary.fit().stream().map(Summary.Fit::fitted)).containsExactly(4.0, -2.0, 0.0);
        assertThat(bench.resume(run.folder(), "sampler.ess=100").summary().samples())
                .isEqualTo(4);

        List<DrawRow> rows = new ArrayList<>();
        bench.workbench.withResult(run.folder(), bench, stored -> {
            stored.draws().forEachWhole(rows::add);
            return rows;
        });
        assertThat(rows.get(1).statistics()).containsExactly(-7);
        assertThat(rows.get(1).predictions()).containsExactly(3, -2.5, -3);

        toy.function = x -> new double[3];
        assertThatThrownBy(() -> bench.resume(run.folder())).hasMessageContaining("F at a stored draw");
    }

    @Test
    void statisticsThatASamplerPassesOnUnnamedAreDropped() throws IOException {
        TestWorkbench bench = new TestWorkbench(folder, ToyModel.linear(MATRIX), 2, 1, 4, -2, 0);
        bench.providers.add(Sampler.class, "four", new FourPoints(Set.of(Sampler.Need.MODES)));
        assertThat(bench.summary("sampler.type=four").status()).isEqualTo(Summary.COMPLETE);
    }

    @Test
    void aNeedThatCannotBeMetIsRefusedBeforeAnySolve() throws IOException {
        ToyModel toy = ToyModel.linear(MATRIX);
        toy.abilities = Set.of();
        TestWorkbench bench = new TestWorkbench(folder, toy, 2, 1, 1, 0, 2);
        bench.providers.add(Sampler.class, "four", new FourPoints(Set.of(Sampler.Need.MODES, Sampler.Need.ADJOINT)));
        assertThatThrownBy(() -> bench.run("sampler.type=four")).hasMessageContaining("needs a model with an adjoint");
        assertThat(toy.solves).hasValue(0);
    }

    @Test
    void resumeTakesOurOwnLaterVersionsAndSaysWhereTheRoundingDiffers() throws IOException {
        ToyModel toy = ToyModel.linear(MATRIX);
        TestWorkbench bench = new TestWorkbench(folder, toy, 2, 1, 1, 0, 2);
        Path run = atVersion(bench, "dev.tacit.any", "0.9.0")
                .run(bench.study, OpenOptions.of(), bench.next(), bench)
                .folder();
        OpenOptions more = OpenOptions.of("sampler.samples=2500");
        Summary later = atVersion(bench, "dev.tacit.any", "0.10.0")
                .resume(run, more, false, bench)
                .summary();
        assertThat(later.samples()).isEqualTo(2500);
        assertThat(later.notes()).noneMatch(note -> note.contains("bit for bit"));
        assertThatThrownBy(() -> atVersion(bench, "dev.tacit.any", "0.8.0").resume(run, more, false, bench))
                .hasMessageContaining("--force");

        Path foreign = atVersion(bench, "org.example", "1.0.0")
                .run(bench.study, OpenOptions.of(), bench.next(), bench)
                .folder();
        assertThatThrownBy(() -> atVersion(bench, "org.example", "1.1.0").resume(foreign, more, false, bench))
                .hasMessageContaining("--force");

        UnaryOperator<double[]> exact = toy.function;
        toy.function = x -> Vectors.scaled(1 + 1e-12, exact.apply(x));
        assertThat(atVersion(bench, "dev.tacit.any", "1.0.0")
                        .resume(run, more, false, bench)
                        .summary()
                        .notes())
                .anyMatch(note -> note.contains("bit for bit"));
    }

    private static Workbench atVersion(TestWorkbench bench, String bundle, String version) {
        return new Workbench(new ProviderRegistry() {
            @Override
            public List<String> names(Class<? extends Provider> kind) {
                return bench.providers.names(kind);
            }

            @Override
            public <P extends Provider> Optional<Offer<P>> find(Class<P> kind, String name) {
                return bench.providers
                        .find(kind, name)
                        .map(offer -> new Offer<>(offer.provider(), bundle, version, offer.present()));
            }
        });
    }
}
