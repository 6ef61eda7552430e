package dev.tacit.model.pest.prior;

import dev.tacit.io.TextFile;
import dev.tacit.pest.SourceLine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A matrix times a factor, as the covariance of the parameters that are named for its rows and columns. */
record CovariancePart(String source, MatrixFile matrix, List<String> rows, List<String> columns, double factor) {
    static CovariancePart of(Path file, double factor) throws IOException {
        MatrixFile matrix = MatrixFile.open(file);
        return new CovariancePart(TextFile.name(file), matrix, matrix.rows(), matrix.columns(), factor);
    }

    /** Independent parameters. */
    static CovariancePart diagonal(String source, List<String> names, List<Double> sds, double factor) {
        MatrixFile matrix = new MatrixFile() {
            @Override
            public List<String> rows() {
                return names;
            }

            @Override
            public List<String> columns() {
                return names;
            }

            @Override
            public void read(EntrySink sink) {
                IntStream.range(0, names.size()).forEach(i -> sink.accept(i, i, sds.get(i) * sds.get(i)));
            }
        };
        return new CovariancePart(source, matrix, names, names, factor);
    }

    /** With other names than the matrix's own. */
    CovariancePart renamed(List<String> names, SourceLine at) {
        if (names.size() != rows.size() || names.size() != columns.size()) {
            throw at.error("this block names " + names.size() + " parameters, but " + source + " is " + rows.size()
                    + " by " + columns.size() + ". Make them agree.");
        }
        return new CovariancePart(source, matrix, names, names, factor);
    }

    /** Hands over the entries other than 0 among these parameters, by their indices. */
    void read(Map<String, Integer> index, MatrixFile.EntrySink sink) throws IOException {
        int[] ofRow =
                rows.stream().mapToInt(name -> index.getOrDefault(name, -1)).toArray();
        int[] ofColumn =
                columns.stream().mapToInt(name -> index.getOrDefault(name, -1)).toArray();
        matrix.read((row, column, value) -> {
            if (value != 0 && ofRow[row] >= 0 && ofColumn[column] >= 0) {
                sink.accept(ofRow[row], ofColumn[column], factor * value);
            }
        });
    }
}
