package dev.tacit.sampler.auto;

import static dev.tacit.api.inference.Suitability.FIRST_CHOICE;
import static dev.tacit.api.inference.Suitability.GENERAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampler.Need;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import dev.tacit.sampler.linear.LinearSampler;
import dev.tacit.sampler.metropolis.MetropolisSampler;
import dev.tacit.sampler.newton.MapNewtonSampler;
import dev.tacit.sampler.nuts.NutsSampler;
import dev.tacit.sampler.pcn.PcnSampler;
import dev.tacit.sampler.smc.SmcSampler;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTarget;
import dev.tacit.testkit.SamplerContract;
import dev.tacit.testkit.SeededRandomness;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

/** How auto chooses among samplers by what they declare. The linear map is not sound on this ridge. */
class SamplerOfferTest {
    private static final Setting<Integer> MEMBERS =
            Setting.integer("members", 1, 9).help("How many draws.");

    private final Sampler auto = new AutoSampler();
    private final Map<String, Sampler> installed =
            new HashMap<>(Map.of("auto", auto, "linear", new LinearSampler(), "nuts", new NutsSampler()));
    private MemoryTarget target =
            MemoryTarget.of(2, new double[1], new double[] {0.02}, t -> new double[] {t[1] - t[0] * t[0]});
    private Map<String, ?> settings = Map.of("members", 3);
    private MemoryContext context = new MemoryContext();

    private SamplingJob job(boolean searched) {
        context = new MemoryContext();
        installed.forEach((name, sampler) -> context.with(Sampler.class, name, sampler));
        return new SamplingJob(
                target,
                searched ? List.of(target.mode(0, 0)) : List.of(),
                Settings.of(settings),
                new SeededRandomness(1),
                context);
    }

    private void install(String name, int score, Need... needs) {
        installed.put(name, new Stranger(() -> score, Set.of(needs)));
    }

    private static String chosen(Sampling sampling) {
        SamplerContract.draw(sampling, 1);
        return sampling.choice().orElseThrow().sampler();
    }

    private String chosen() {
        return chosen(auto.start(job(true)));
    }

    private List<String> ranking() {
        installed.putAll(Map.of(
                "nuts",
                new NutsSampler(),
                "pcn",
                new PcnSampler(),
                "smc",
                new SmcSampler(),
                "metropolis",
                new MetropolisSampler(),
                "newton",
                new MapNewtonSampler()));
        List<String> names = new ArrayList<>();
        while (SamplerOffer.best(job(true)).isPresent()) {
            String best = SamplerOffer.best(job(true)).orElseThrow().name();
            names.add(best);
            installed.remove(best);
        }
        return names;
    }

    @Test
    void ourOwnSamplersComeInTheirOrder() {
        assertThat(ranking()).containsExactly("nuts", "smc", "pcn", "newton", "metropolis");
        target = target.withoutAdjoint();
        assertThat(ranking()).containsExactly("pcn", "smc", "nuts", "newton", "metropolis");
    }

    @Test
    void anOldPluginThatTookOneOfOurNamesIsStillChosen() {
        Sampler old = new Sampler() {
            @Override
            public String description() {
                return "Says nothing of what it suits.";
            }

            @Override
            public Sampling start(SamplingJob job) {
                return new NutsSampler().start(job);
            }
        };
        installed.putAll(Map.of("nuts", old, "another", old, "pcn", new PcnSampler()));
        assertThat(chosen()).isEqualTo("nuts");
    }

    @Test
    void aFirstChoiceThatDoubtsItselfHandsOnWhatItFound() throws IOException {
        installed.put("doubter", new Sampler() {
            @Override
            public String description() {
                return "Finds the ridge's two arms, and gives up.";
            }

            @Override
            public Optional<Suitability> suitability(SamplingJob job) {
                return Optional.of(new Suitability(Suitability.FIRST_CHOICE, "is keen"));
            }

            @Override
            public Sampling start(SamplingJob job) {
                return new Sampling() {
                    @Override
                    public Kind kind() {
                        return Kind.WEIGHTED;
                    }

                    @Override
                    public List<Draw> next(int wanted) {
                        return List.of();
                    }

                    @Override
                    public List<String> doubts() {
                        return List.of("It has not settled.");
                    }

                    @Override
                    public List<Mode> modes() {
                        return List.of(
                                new Mode(new double[] {1, 1}, 1, job.mode().precision()),
                                new Mode(new double[] {-1, 1}, 1, job.mode().precision()));
                    }

                    @Override
                    public void save(DataOutput out) {}

                    @Override
                    public void restore(DataInput in) {}
                };
            }
        });
        installed.put("smc", new SmcSampler());
        // On the thin ridge, smc would take millions of solves to get from these made-up modes to its first draw.
        target = MemoryTarget.of(2, new double[1], new double[] {0.5}, t -> new double[] {t[1] - t[0] * t[0]});
        Sampling sampling = auto.start(job(true));
        sampling.next(1);
        sampling.next(1);
        assertThat(sampling.choice().orElseThrow().reason())
                .contains("\"doubter\" could not vouch", "smc weighs the 2 modes");
        assertThat(sampling.doubts()).isEmpty();

        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        sampling.save(new DataOutputStream(saved));
        Sampling restored = auto.start(job(true));
        restored.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        assertThat(SamplerContract.draw(restored, 1).get(0).point().theta())
                .isEqualTo(SamplerContract.draw(sampling, 1).get(0).point().theta());
    }

    @Test
    void theHighestScoreWinsAfterThePilotAndTiesGoByName() {
        install("zebra", GENERAL);
        assertThat(chosen()).isEqualTo("nuts");
        install("yak", GENERAL + 1, Need.MODES);
        install("zebra", GENERAL + 1);
        assertThat(auto.needs(job(false))).containsExactly(Need.MODES);
        assertThat(chosen()).isEqualTo("yak");
        assertThat(context.notes()).singleElement().asString().contains("not sound", ", and yak is new.");
    }

    @Test
    void aSamplerIsPassedOverWithoutWhatItNeeds() {
        install("stranger", FIRST_CHOICE, Need.ADJOINT);
        settings = Map.of();
        assertThat(chosen()).isEqualTo("nuts");
        settings = Map.of("members", 3);
        target = target.withoutAdjoint();
        assertThat(chosen()).isEqualTo("nuts");
    }

    @Test
    void aFirstChoiceIsTakenWithoutAPilot() {
        install("stranger", FIRST_CHOICE, Need.MODES);
        assertThat(auto.needs(job(false))).containsExactly(Need.MODES);
        assertThat(chosen()).isEqualTo("stranger");
        assertThat(target.solves()).isEqualTo(1);
    }

    @Test
    void aFirstChoiceThatNeedsNoModesSparesTheSearchAndRunsAsIfNamed() {
        install("stranger", FIRST_CHOICE, Need.RESIDUALS);
        install("searcher", FIRST_CHOICE + 1, Need.MODES);
        assertThat(auto.needs(job(false))).isEmpty();
        Sampling sampling = auto.start(job(false));
        assertThat(SamplerContract.draw(sampling, 100)).hasSize(3);
        assertThat(sampling.finished()).isTrue();
        assertThat(sampling.statistics()).containsExactly("member");
        assertThat(sampling.choice().orElseThrow().sampler()).isEqualTo("stranger");
    }

    @Test
    void stopsIfTheSamplerThatSparedTheSearchHasGone() {
        assertThatThrownBy(() -> chosen(auto.start(job(false)))).isInstanceOf(StopException.class);
    }

    @Test
    void aSamplerThatThrowsIsWarnedOfAndPassedOver() {
        installed.put("broken", new Stranger(() -> Integer.parseInt("high"), Set.of()));
        assertThat(auto.needs(job(false))).containsExactly(Need.MODES);
        assertThat(chosen()).isEqualTo("nuts");
        assertThat(context.warnings()).singleElement().asString().contains("\"broken\"", "high");
    }

    @Test
    void aRestoredRunKeepsItsChoiceWhateverIsInstalledSince() throws IOException {
        Sampling sampling = auto.start(job(true));
        assertThat(chosen(sampling)).isEqualTo("nuts");
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        sampling.save(new DataOutputStream(saved));
        install("stranger", FIRST_CHOICE);
        Sampling restored = auto.start(job(true));
        restored.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        assertThat(chosen(restored)).isEqualTo("nuts");
    }

    private record Stranger(IntSupplier score, Set<Need> needed) implements Sampler {
        @Override
        public String description() {
            return "A third party's.";
        }

        @Override
        public List<Setting<?>> settings() {
            return List.of(MEMBERS);
        }

        @Override
        public Set<Need> needs(SamplingJob job) {
            return needed;
        }

        @Override
        public Optional<Suitability> suitability(SamplingJob job) {
            return Optional.of(new Suitability(score.getAsInt(), "is new"));
        }

        @Override
        public Sampling start(SamplingJob job) {
            assertThat(job.modes()).hasSize(needed.contains(Need.MODES) ? 1 : 0);
            return new AtTheOrigin(job);
        }
    }

    private static final class AtTheOrigin implements Sampling {
        private final SamplingJob job;
        private int given;

        AtTheOrigin(SamplingJob job) {
            this.job = job;
        }

        @Override
        public Kind kind() {
            return Kind.APPROXIMATE;
        }

        @Override
        public List<Draw> next(int wanted) {
            return List.of(Draw.weighted(job.target().values(new double[1][2]).get(0), 0)
                    .withStatistics(given++));
        }

        @Override
        public boolean finished() {
            return given == job.settings().get(MEMBERS);
        }

        @Override
        public List<String> statistics() {
            return List.of("member");
        }

        @Override
        public void save(DataOutput out) throws IOException {
            out.writeInt(given);
        }

        @Override
        public void restore(DataInput in) throws IOException {
            given = in.readInt();
        }
    }
}
