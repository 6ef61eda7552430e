package dev.tacit.sampler.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.sampler.linear.LinearSampler;
import dev.tacit.sampler.nuts.NutsSampler;
import dev.tacit.sampler.pcn.PcnSampler;
import dev.tacit.sampler.smc.SmcSampler;
import dev.tacit.testkit.Forward;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTarget;
import dev.tacit.testkit.Problem;
import dev.tacit.testkit.SamplerContract;
import dev.tacit.testkit.SeededRandomness;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AutoSamplerTest extends SamplerContract {
    private static final Map<String, Sampler> ALL = Map.of(
            "linear", new LinearSampler(), "nuts", new NutsSampler(), "pcn", new PcnSampler(), "smc", new SmcSampler());

    private static final MemoryTarget RIDGE = observing(0.02, t -> new double[] {t[1] - t[0] * t[0]});

    private MemoryContext context = installed("linear", "nuts", "pcn", "smc");

    @Override
    protected Sampler sampler() {
        return new AutoSampler();
    }

    @Override
    protected Context context() {
        return context;
    }

    @Override
    protected Set<Claim> claims() {
        return Set.of(Claim.EXACT, Claim.SEVERAL_MODES, Claim.CONSTANT_WEIGHTS);
    }

    private static MemoryContext installed(String... names) {
        MemoryContext context = new MemoryContext();
        Arrays.stream(names).forEach(name -> context.with(Sampler.class, name, ALL.get(name)));
        return context;
    }

    private static MemoryTarget observing(double sd, Forward forward) {
        return MemoryTarget.of(2, new double[1], new double[] {sd}, forward);
    }

    private SamplingJob job(MemoryTarget target, long seed, double... starts) {
        List<Mode> modes =
                Arrays.stream(starts).mapToObj(start -> target.mode(start, 0)).toList();
        return new SamplingJob(target, modes, Settings.of(Map.of()), new SeededRandomness(seed), context);
    }

    private Sampling begun(SamplingJob job) {
        Sampling sampling = sampler().start(job);
        draw(sampling, 1);
        return sampling;
    }

    private String chosen(SamplingJob job) {
        return begun(job).choice().orElseThrow().sampler();
    }

    private static List<Double> firsts(Sampling sampling) {
        return draw(sampling, 600).stream()
                .limit(600)
                .map(draw -> draw.point().theta()[0])
                .toList();
    }

    @Test
    void keepsASoundPilotsDraws() {
        Problem problem = Problem.linear();
        SamplingJob job = problem.job(Map.of(), 1, context);
        List<Double> drawn = firsts(sampler().start(job));
        assertThat(problem.target().solves()).isLessThan(1.2 * 600);
        assertThat(drawn).isEqualTo(firsts(new LinearSampler().start(job)));
        assertThat(context.notes()).singleElement().asString().contains("chose linear", "R 1.00");
    }

    @Test
    void movesUpToWhatSuitsTheModel() {
        assertThat(chosen(job(RIDGE, 1, 0))).isEqualTo("nuts");
        assertThat(context.notes()).singleElement().asString().contains("chose nuts", "not sound");
        assertThat(chosen(job(RIDGE.withoutAdjoint(), 1, 0))).isEqualTo("pcn");
        MemoryTarget twoRidges = observing(0.02, t -> new double[] {t[0] * t[0] - 1 - t[1] * t[1]});
        assertThat(chosen(job(twoRidges, 1, 1, -1))).isEqualTo("smc");
    }

    /** The model saturates 4 sd out, so the pilot's weights are all equal while most of the mass is on the plateau. */
    @Test
    void isNotFooledByAPilotThatLooksPerfect() {
        MemoryTarget plateau = observing(1e-4, t -> new double[] {Math.max(-4e-4, Math.min(t[0], 4e-4))});
        for (int seed = 1; seed <= 10; seed++) {
            assertThat(chosen(job(plateau, seed, 0))).isEqualTo("nuts");
        }
        assertThat(context.notes()).anyMatch(note -> note.contains("where they seldom fall"));
    }

    @Test
    void copesWithMissingSamplers() {
        context = installed("linear", "pcn");
        assertThat(chosen(job(RIDGE, 1, 0))).isEqualTo("pcn");
        context = installed("nuts");
        assertThat(chosen(job(RIDGE, 1, 0))).isEqualTo("nuts");
        context = installed("linear");
        assertThat(begun(job(RIDGE, 1, 0)).doubts()).singleElement().asString().contains("no other sampler");
        context = installed();
        assertThatThrownBy(() -> begun(job(RIDGE, 1, 0))).isInstanceOf(InputException.class);
    }

    @Test
    void resumesThroughTheChangeOfSampler() throws IOException {
        SamplingJob job = job(RIDGE, 1, 0);
        Sampling sampling = sampler().start(job);
        List<Double> drawn = new ArrayList<>();
        while (drawn.size() < 600) {
            sampling.next(100).forEach(draw -> drawn.add(draw.point().theta()[0]));
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            sampling.save(new DataOutputStream(saved));
            sampling = sampler().start(job);
            sampling.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        }
        assertThat(sampling.kind()).isEqualTo(Sampling.Kind.CHAINS);
        assertThat(drawn.subList(0, 600)).isEqualTo(firsts(sampler().start(job)));
    }
}
