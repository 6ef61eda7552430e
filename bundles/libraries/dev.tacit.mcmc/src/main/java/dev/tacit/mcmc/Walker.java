package dev.tacit.mcmc;

import dev.tacit.api.inference.Randomness;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One chain or particle. Where there are several modes, each of its steps is a jump and then a move of the kernel. */
final class Walker {
    private State state;
    private long steps;
    private boolean jumped;
    private @Nullable Move move;
    private int home;
    private double homeTest;

    Walker(State state) {
        this.state = state;
    }

    State state() {
        return state;
    }

    long steps() {
        return steps;
    }

    int home() {
        return home;
    }

    boolean jumping(Basins basins) {
        return basins.count() > 1 && !jumped;
    }

    /** The move under way, or a new one. */
    Move move(Kernel kernel, Basins basins, List<Tuning> tunings, Randomness randomness, int stream) {
        if (move == null) {
            RandomGenerator random = randomness.at(stream, 2 * steps + (jumped ? 1 : 0));
            double[] claims = basins.claims(state.theta());
            home = Logs.pick(claims, random.nextDouble());
            homeTest = claims[home] * random.nextDouble();
            Tuning tuning = tunings.get(home);
            move = jumping(basins)
                    ? basins.jump(state, home, random)
                    : kernel.begin(state, tuning.frame(), tuning.step(), tuning.width(), random);
        }
        return move;
    }

    /** Ends the move. The kernel's result stands with probability min(1, r_i(to) / r_i(from)). */
    void arrive(State to, Basins basins) {
        jumped = jumping(basins);
        if (jumped || homeTest < basins.claims(to.theta())[home]) {
            state = to;
        }
        steps += jumped ? 0 : 1;
        move = null;
    }

    void save(DataOutput out, Need need) throws IOException {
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
        Walker walker = new Walker(State.read(in));
        walker.steps = in.readLong();
        walker.jumped = in.readBoolean();
        walker.home = in.readInt();
        walker.homeTest = in.readDouble();
        walker.move =
                in.readBoolean() ? kernel.resume(in, tunings.get(walker.home).frame()) : null;
        return walker;
    }
}
