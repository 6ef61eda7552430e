package dev.tacit.shell;

import dev.tacit.cli.Console;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A command in the background. Scripts read {@code id}, {@code command}, {@code state} and {@code progress}. */
public final class Job {
    private static final long POLL_MILLIS = 200;

    private final int id;
    private final String command;
    private final RunningCommand call;
    private final FutureTask<Object> task;
    private volatile boolean failed;

    Job(int id, String command, RunningCommand call, Callable<Object> work) {
        this.id = id;
        this.command = command;
        this.call = call;
        this.task = new FutureTask<>(work) {
            @Override
            protected void setException(Throwable thrown) {
                failed = true;
                super.setException(thrown);
            }
        };
    }

    void start() {
        call.toBackground();
        new Thread(task, "tacit-job-" + id).start();
    }

    public int id() {
        return id;
    }

    public String command() {
        return command;
    }

    /** One of running, done, cancelled and failed. */
    public String state() {
        if (running()) {
            return "running";
        }
        if (failed) {
            return call.cancelled() ? "cancelled" : "failed";
        }
        return "done";
    }

    boolean running() {
        return !task.isDone();
    }

    public String progress() {
        return running() ? call.progressLine() : "";
    }

    void cancel() {
        call.cancel();
    }

    /** Waits, printing what the command prints, and returns its value. Having been cancelled is no failure. */
    @Nullable
    Object await(Console console) throws InterruptedException, ExecutionException {
        while (true) {
            try {
                return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                continue;
            } catch (ExecutionException e) {
                if (!call.cancelled()) {
                    throw e;
                }
                call.note("[" + id + "] " + CommandFailure.of(e).message());
                return null;
            } finally {
                call.replay(console);
            }
        }
    }

    /** As {@code await} and {@code cancel} take it. */
    @Override
    public String toString() {
        return Integer.toString(id);
    }
}
