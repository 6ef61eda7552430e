package dev.tacit.prior.joint;

import dev.tacit.api.model.PriorMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Maps that each take their own range of theta to their own range of the model's {@code length} inputs. */
record BlockMap(List<Block> blocks, int length) implements PriorMap {
    record Block(PriorMap map, int thetaFrom, int thetaTo, int inputFrom, int inputTo) {
        private double[] ofTheta(double[] whole) {
            return Arrays.copyOfRange(whole, thetaFrom, thetaTo);
        }
    }

    @Override
    public double[] apply(double[] theta) {
        return joined(block -> block.map.apply(block.ofTheta(theta)));
    }

    @Override
    public double[] tangent(double[] theta, double[] direction) {
        return joined(block -> block.map.tangent(block.ofTheta(theta), block.ofTheta(direction)));
    }

    @Override
    public double[] adjoint(double[] theta, double[] weights) {
        double[] whole = new double[theta.length];
        for (Block block : blocks) {
            double[] own = block.map.adjoint(
                    block.ofTheta(theta), Arrays.copyOfRange(weights, block.inputFrom, block.inputTo));
            System.arraycopy(own, 0, whole, block.thetaFrom, block.thetaTo - block.thetaFrom);
        }
        return whole;
    }

    private double[] joined(Function<Block, double[]> values) {
        double[] whole = new double[length];
        for (Block block : blocks) {
            System.arraycopy(values.apply(block), 0, whole, block.inputFrom, block.inputTo - block.inputFrom);
        }
        return whole;
    }
}
