package dev.tacit.cluster.worker;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import java.io.IOException;
import java.util.Objects;
import org.apache.ignite.Ignite;
import org.apache.ignite.compute.ComputeJobAdapter;
import org.apache.ignite.compute.ComputeJobFailoverException;
import org.apache.ignite.lang.IgniteCallable;
import org.apache.ignite.resources.IgniteInstanceResource;
import org.jspecify.annotations.Nullable;

/** A message to a worker. Messages hold only strings, numbers and arrays: Ignite cannot marshal a record. */
abstract class WorkerRequest extends ComputeJobAdapter implements IgniteCallable<Object> {
    private static final long serialVersionUID = 1L;

    @IgniteInstanceResource
    private transient @Nullable Ignite ignite;

    abstract Object answer(Worker worker) throws IOException;

    /** The answer, or as a string the reason why this worker cannot give it. */
    @Override
    public final Object execute() {
        try {
            return answer(Worker.of(Objects.requireNonNull(ignite)));
        } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
            if (isCancelled() || Thread.currentThread().isInterrupted()) {
                throw new ComputeJobFailoverException("the worker is leaving");
            }
            return e instanceof InputException || e instanceof StopException
                    ? String.valueOf(e.getMessage())
                    : e.toString();
        }
    }
}
