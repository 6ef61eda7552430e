package dev.tacit.cluster.worker;

/** Asks a worker for its slots, how many are busy, its tasks so far, and its recent tasks a second. */
public final class StatusRequest extends WorkerRequest {
    private static final long serialVersionUID = 1L;

    @Override
    Object answer(Worker worker) {
        return worker.census();
    }
}
