package dev.tacit.sparse;

/** One system, in scalar arithmetic. */
final class PlainPanels extends TransferPanels {
    PlainPanels(TransferPattern pattern) {
        super(pattern, 1);
    }

    @Override
    void eliminate(Supernode panel, int column) {
        int own = panel.row(column);
        float sum = 0;
        for (int i = column + 1; i < panel.rows(); i++) {
            int row = panel.row(i);
            float out = lower[row + column];
            float in = upper[row + column];
            for (int k = 0; k < column; k++) {
                out += lower[row + k] * upper[own + k];
                in += upper[row + k] * lower[own + k];
            }
            lower[row + column] = out;
            upper[row + column] = in + FLUSH - FLUSH;
            sum += out;
        }
        float inverse = 1 / sum;
        inverses[panel.first() + column] = inverse;
        for (int i = column + 1; i < panel.rows(); i++) {
            int at = panel.row(i) + column;
            lower[at] = lower[at] * inverse + FLUSH - FLUSH;
        }
    }

    @Override
    void tile(int pivots, int a0, int a1, int b0, int b1, int a0b0, int a0b1, int a1b0, int a1b1) {
        float out00 = lower[a0b0];
        float out01 = lower[a0b1];
        float out10 = lower[a1b0];
        float out11 = lower[a1b1];
        float in00 = upper[a0b0];
        float in01 = upper[a0b1];
        float in10 = upper[a1b0];
        float in11 = upper[a1b1];
        for (int k = 0; k < pivots; k++) {
            out00 += lower[a0 + k] * upper[b0 + k];
            out01 += lower[a0 + k] * upper[b1 + k];
            out10 += lower[a1 + k] * upper[b0 + k];
            out11 += lower[a1 + k] * upper[b1 + k];
            in00 += upper[a0 + k] * lower[b0 + k];
            in01 += upper[a0 + k] * lower[b1 + k];
            in10 += upper[a1 + k] * lower[b0 + k];
            in11 += upper[a1 + k] * lower[b1 + k];
        }
        lower[a0b0] = out00;
        lower[a0b1] = out01;
        lower[a1b0] = out10;
        lower[a1b1] = out11;
        upper[a0b0] = in00;
        upper[a0b1] = in01;
        upper[a1b0] = in10;
        upper[a1b1] = in11;
    }

    @Override
    void finish(Supernode panel) {
        for (int i = 1, at = panel.start(); i < panel.rows(); i++) {
            for (int k = 0; k < Math.min(i, panel.pivots()); k++) {
                upper[at++] *= inverses[panel.first() + k];
            }
        }
    }

    @Override
    void forward(Supernode panel, float[] factor) {
        int first = panel.first();
        int pivots = panel.pivots();
        int[] rim = panel.rim();
        int at = panel.start();
        if (pivots == 1) {
            float known = x[first] + FLUSH - FLUSH;
            for (int i = 0; i < rim.length - 1; i++) {
                x[rim[i]] += factor[at + i] * known;
            }
            x[first] = known * inverses[first];
            return;
        }
        for (int i = 0; i < pivots; at += i++) {
            float sum = x[first + i];
            for (int k = 0; k < i; k++) {
                sum += factor[at + k] * x[first + k];
            }
            x[first + i] = sum + FLUSH - FLUSH;
        }
        int i = 0;
        for (; i + 4 < rim.length; i += 4, at += 4 * pivots) {
            float sum0 = x[rim[i]];
            float sum1 = x[rim[i + 1]];
            float sum2 = x[rim[i + 2]];
            float sum3 = x[rim[i + 3]];
            for (int k = 0; k < pivots; k++) {
                float known = x[first + k];
                sum0 += factor[at + k] * known;
                sum1 += factor[at + pivots + k] * known;
                sum2 += factor[at + 2 * pivots + k] * known;
                sum3 += factor[at + 3 * pivots + k] * known;
            }
            x[rim[i]] = sum0;
            x[rim[i + 1]] = sum1;
            x[rim[i + 2]] = sum2;
            x[rim[i + 3]] = sum3;
        }
        for (; i < rim.length - 1; i++, at += pivots) {
            float sum = x[rim[i]];
            for (int k = 0; k < pivots; k++) {
                sum += factor[at + k] * x[first + k];
            }
            x[rim[i]] = sum;
        }
        for (int k = first; k < first + pivots; k++) {
            x[k] *= inverses[k];
        }
    }

    @Override
    void backward(Supernode panel, float[] factor) {
        int first = panel.first();
        int pivots = panel.pivots();
        int[] rim = panel.rim();
        int at = panel.row(pivots);
        int column = 0;
        for (; column + 4 <= pivots; column += 4) {
            float sum0 = x[first + column];
            float sum1 = x[first + column + 1];
            float sum2 = x[first + column + 2];
            float sum3 = x[first + column + 3];
            for (int i = 0, entry = at + column; i < rim.length - 1; i++, entry += pivots) {
                float known = x[rim[i]];
                sum0 += factor[entry] * known;
                sum1 += factor[entry + 1] * known;
                sum2 += factor[entry + 2] * known;
                sum3 += factor[entry + 3] * known;
            }
            x[first + column] = sum0;
            x[first + column + 1] = sum1;
            x[first + column + 2] = sum2;
            x[first + column + 3] = sum3;
        }
        for (; column < pivots; column++) {
            float sum = x[first + column];
            for (int i = 0; i < rim.length - 1; i++) {
                sum += factor[at + i * pivots + column] * x[rim[i]];
            }
            x[first + column] = sum;
        }
        for (int i = pivots - 1; i >= 0; i--) {
            at -= i;
            float known = x[first + i] + FLUSH - FLUSH;
            x[first + i] = known;
            for (int k = 0; k < i; k++) {
                x[first + k] += factor[at + k] * known;
            }
        }
    }
}
