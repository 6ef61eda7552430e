package dev.tacit.cluster;

/** Asks a worker for its slots, how many are busy, its tasks so far, and its recent tasks a second. */
final class Census extends Request {
    private static final long serialVersionUID = 1L;

    @Override
    Object answer(Worker worker) {
        return worker.census();
    }
}
