package dev.tacit.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SegmentIndexTest {
    @Property(seed = "1", tries = 50)
    void itFindsWhatALookAtEachSegmentFinds(@ForAll long seed) {
        Random random = new Random(seed);
        // Whole numbers make ties, and points that repeat.
        Polyline line = new Polyline(
                random.ints(60, 0, 12).asDoubleStream().toArray(),
                random.ints(60, 0, 12).asDoubleStream().toArray());
        SegmentIndex index = new SegmentIndex(List.of(line));
        for (int trial = 0; trial < 40; trial++) {
            double x = random.nextInt(-20, 60) / 2.0;
            double y = random.nextInt(-20, 60) / 2.0;
            assertThat(index.nearest(x, y).index()).isEqualTo(line.nearest(x, y));
        }
    }
}
