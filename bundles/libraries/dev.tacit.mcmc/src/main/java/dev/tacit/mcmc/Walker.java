package dev.tacit.mcmc;

import dev.tacit.api.inference.Randomness;
import dev.tacit.math.Logs;
import dev.tacit.mcmc.kernel.ChainState;
import dev.tacit.mcmc.kernel.DerivativeOrder;
import dev.tacit.mcmc.kernel.Kernel;
import dev.tacit.mcmc.kernel.ModeJumps;
import dev.tacit.mcmc.kernel.Move;
import dev.tacit.mcmc.tuning.Tuning;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One chain or particle. Where there are several modes, each of its steps is a jump and then a move of the kernel. */
final class Walker {
    private ChainState state;
    private long steps;
    private boolean jumped;
    private @Nullable Move move;
    private int home;
    private double homeTest;

    Walker(ChainState state) {
        this.state = state;
    }

    ChainState state() {
        return state;
    }

    long steps() {
        return steps;
    }

    /** The steps taken, and the one under way. */
    long begun() {
        return steps + (move != null || jumped ? 1 : 0);
    }

    /** A walker at the same place, with no move under way. */
    Walker restartedAt(long step) {
        Walker walker = new Walker(state);
        walker.steps = step;
        return walker;
    }

    int home() {
        return home;
    }

    boolean jumping(ModeJumps jumps) {
        return jumps.count() > 1 && !jumped;
    }

    /** The move under way, or a new one. */
    Move move(Kernel kernel, ModeJumps jumps, List<Tuning> tunings, Randomness randomness, int stream) {
        if (move == null) {
            RandomGenerator random = randomness.at(stream, 2 * steps + (jumped ? 1 : 0));
            double[] claims = jumps.claims(state.theta());
            home = Logs.pick(claims, random.nextDouble());
            homeTest = claims[home] * random.nextDouble();
            Tuning tuning = tunings.get(home);
            move = jumping(jumps)
                    ? jumps.jump(state, home, random)
                    : kernel.begin(state, tuning.frame(), tuning.step(), tuning.width(), random);
        }
        return move;
    }

    /** Ends the move. The kernel's result stands with probability min(1, r_i(to) / r_i(from)). */
    void arrive(ChainState to, ModeJumps jumps) {
        jumped = jumping(jumps);
        if (jumped || homeTest < jumps.claims(to.theta())[home]) {
            state = to;
        }
        steps += jumped ? 0 : 1;
        move = null;
    }

    void save(DataOutput out, DerivativeOrder need) throws IOException {
        state.save(out, need);
        out.writeLong(steps);
        out.writeBoolean(jumped);
        out.writeInt(home);
        out.writeDouble(homeTest);
        out.writeBoolean(move != null);
        if (move != null) {
            move.save(out);
        }
    }

    static Walker read(DataInput in, Kernel kernel, List<Tuning> tunings) throws IOException {
        Walker walker = new Walker(ChainState.read(in));
        walker.steps = in.readLong();
        walker.jumped = in.readBoolean();
        walker.home = in.readInt();
        walker.homeTest = in.readDouble();
        walker.move =
                in.readBoolean() ? kernel.resume(in, tunings.get(walker.home).frame()) : null;
        return walker;
    }
}
