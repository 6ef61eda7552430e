package dev.tacit.umbridge;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tacit.api.Context;
import dev.tacit.api.StopException;
import dev.tacit.model.external.ExternalModel;
import dev.tacit.umbridge.protocol.LenientJson;
import dev.tacit.umbridge.protocol.RequestRefusal;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Requests to one server. It tells a point that fails, a {@link RequestRefusal}, from a server that is gone. */
final class Connection {
    /** What proxies and load balancers say while the server behind them is away or busy. */
    private static final Set<Integer> TRY_LATER = Set.of(408, 429, 502, 503, 504);

    private static final double DESCRIBE_SECONDS = 60;

    /** The first may have been another request's doing, and the second a coincidence. */
    private static final int DEATHS = 3;

    /** Room in a reply for an error's text, and for each number about four times what it takes in full. */
    private static final long SPARE_BYTES = 4 << 20;

    private static final long BYTES_A_NUMBER = 100;

    private enum Fate {
        ANSWERED,
        /** The server took the request, but did not answer in time. */
        LATE,
        /** The connection broke while the server had the request. */
        LOST,
        /** The server did not take it. */
        AWAY
    }

    private record Attempt(Fate fate, Optional<HttpResponse<String>> response, String trouble) {
        static Attempt of(Fate fate, String trouble) {
            return new Attempt(fate, Optional.empty(), trouble);
        }

        boolean arrived() {
            return fate == Fate.ANSWERED || fate == Fate.LATE;
        }
    }

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final ReadWriteLock turn = new ReentrantReadWriteLock(true);
    private final AtomicLong mostBytes = new AtomicLong(SPARE_BYTES);
    private final URI url;
    private final double timeout;
    private final double patience;
    private final Context context;
    private final ServerDeaths deaths;
    private volatile @Nullable HttpRequest lastAnswered;

    /** The timeout, which may be infinite, and the patience with a lost connection are in seconds. */
    Connection(URI url, double timeout, double patience, Context context) {
        this.url = url;
        this.timeout = timeout;
        this.patience = patience;
        this.context = context;
        this.deaths = new ServerDeaths(context);
    }

    /** Makes room for replies of so many numbers. */
    void expect(int numbers) {
        mostBytes.accumulateAndGet(SPARE_BYTES + BYTES_A_NUMBER * numbers, Math::max);
    }

    /** Asks something that runs no model. Without a body it is a GET. */
    JsonNode describe(String path, @Nullable Map<String, ?> body) {
        double limit = Math.max(DESCRIBE_SECONDS, Double.isFinite(timeout) ? timeout : 0);
        return content(send(request(path, body), limit).orElseThrow(() -> stop("it does not answer " + path)));
    }

    /** Runs the model. */
    JsonNode compute(String path, Map<String, ?> body) {
        HttpRequest request = request(path, body);
        // The keys are sorted, so the same point has the same identity after a resume.
        UUID identity = UUID.nameUUIDFromBytes(LenientJson.write(Map.of(path, body)));
        Optional<Attempt> first = deaths.count(identity) > 0
                ? Optional.empty()
                : holding(turn.readLock(), () -> amongOthers(request, identity));
        HttpResponse<String> response = first.orElseGet(
                        () -> holding(turn.writeLock(), () -> asSuspect(request, identity)))
                .response()
                .orElseGet(() -> alone(request));
        try {
            JsonNode content = content(response);
            lastAnswered = request;
            return content;
        } catch (RequestRefusal e) {
            if (e.concernsThePoint()) {
                throw e;
            }
            throw stop(String.valueOf(e.getMessage()));
        }
    }

    /** Empty if the server may have died on it. */
    private Optional<Attempt> amongOthers(HttpRequest request, UUID identity) {
        Attempt attempt = send(request, timeout, Set.of(Fate.AWAY));
        // Servers close idle connections, so the first retry is immediate and silent.
        attempt = attempt.arrived() ? attempt : once(request, timeout);
        if (!attempt.arrived()) {
            deaths.add(identity);
        }
        return Optional.of(attempt).filter(Attempt::arrived);
    }

    /** With no other request under way, a loss counts where the server was sound just before, or is gone just after. */
    private Attempt asSuspect(HttpRequest request, UUID identity) {
        long since = System.nanoTime();
        for (int round = 1; deaths.count(identity) < DEATHS; round++) {
            awaitService();
            Attempt attempt = send(request, timeout, Set.of(Fate.AWAY));
            if (attempt.arrived()) {
                deaths.acquit(identity);
                return attempt;
            }
            if (lastAnswered != null
                    || !once(request("/Info", null), DESCRIBE_SECONDS).arrived()) {
                deaths.add(identity);
            } else {
                pause(round, patience - (System.nanoTime() - since) / 1e9, attempt.trouble());
            }
        }
        throw RequestRefusal.output("the server died on this point " + DEATHS + " times");
    }

    /** Most servers take one request at a time, so a late one may only have queued. It gets a second try by itself. */
    private HttpResponse<String> alone(HttpRequest request) {
        return holding(turn.writeLock(), () -> {
            awaitService();
            return send(request, timeout).orElseThrow(() -> {
                awaitService();
                return RequestRefusal.output("the server ran past the timeout of " + ExternalModel.seconds(timeout));
            });
        });
    }

    /** A server that hangs for good would fail every later point, so it must repeat an answer that it gave before. */
    private void awaitService() {
        HttpRequest known = lastAnswered;
        if (known != null && send(known, timeout + patience).isEmpty()) {
            throw stop("it hangs, even at a point that it has answered before");
        }
    }

    /** Empty if the server took the request but did not answer in time. */
    private Optional<HttpResponse<String>> send(HttpRequest request, double seconds) {
        return send(request, seconds, Set.of(Fate.AWAY, Fate.LOST)).response();
    }

    private Attempt send(HttpRequest request, double seconds, Set<Fate> retried) {
        long lostAt = 0;
        for (int round = 0; ; round++) {
            Attempt attempt = once(request, seconds);
            if (!retried.contains(attempt.fate())) {
                return attempt;
            }
            if (round == 0) {
                lostAt = System.nanoTime();
            } else {
                pause(round, patience - (System.nanoTime() - lostAt) / 1e9, attempt.trouble());
            }
        }
    }

    private Attempt once(HttpRequest request, double seconds) {
        BoundedReply body = new BoundedReply(mostBytes.get());
        Future<HttpResponse<String>> reply = client.sendAsync(request, body);
        try {
            HttpResponse<String> response = reply.get((long) (seconds * 1e9), TimeUnit.NANOSECONDS);
            if (!TRY_LATER.contains(response.statusCode())) {
                return new Attempt(Fate.ANSWERED, Optional.of(response), "");
            }
            // 502 is a proxy's word for a connection that broke behind it.
            return Attempt.of(
                    response.statusCode() == 502 ? Fate.LOST : Fate.AWAY,
                    String.valueOf(failure(response, LenientJson.readReply(response.body()))
                            .getMessage()));
        } catch (ExecutionException e) {
            if (body.tooLarge()) {
                throw stop("its reply to " + request.uri().getPath() + " passes " + (mostBytes.get() >> 20)
                        + " MiB, which is far more than the model's sizes can need");
            }
            return e.getCause() instanceof ConnectException || e.getCause() instanceof HttpConnectTimeoutException
                    ? Attempt.of(Fate.AWAY, "nothing accepts the connection")
                    : Attempt.of(Fate.LOST, "" + e.getCause());
        } catch (TimeoutException e) {
            return Attempt.of(Fate.LATE, "");
        } catch (InterruptedException e) {
            throw interrupted(e);
        } finally {
            reply.cancel(true);
        }
    }

    private void pause(int attempt, double secondsLeft, @Nullable String trouble) {
        if (secondsLeft <= 0) {
            throw stop("there was no connection for " + ExternalModel.seconds(patience) + " (" + trouble + ")");
        }
        context.note("No connection to " + url + ". Trying again for up to " + ExternalModel.seconds(patience) + ".");
        try {
            Thread.sleep((long) Math.ceil(1000 * Math.min(secondsLeft, Math.min(1, 0.05 * attempt * attempt))));
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    private HttpRequest request(String path, @Nullable Map<String, ?> body) {
        HttpRequest.Builder builder = HttpRequest.newBuilder(URI.create(url + path));
        if (body != null) {
            builder.header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofByteArray(LenientJson.write(body)));
        }
        return builder.build();
    }

    private static JsonNode content(HttpResponse<String> response) {
        JsonNode json = LenientJson.readReply(response.body());
        if (response.statusCode() != 200 || !json.isObject() || json.hasNonNull("error")) {
            throw failure(response, json);
        }
        return json;
    }

    private static RequestRefusal failure(HttpResponse<String> response, JsonNode json) {
        String type = json.path("error").path("type").asText("");
        String text = json.path("error")
                .path("message")
                .asText(response.body())
                .replaceAll("[\\s\\p{Cc}]+", " ")
                .strip();
        return new RequestRefusal(
                response.statusCode(),
                type,
                "the server answered " + (type.isEmpty() ? "with HTTP status " + response.statusCode() : type)
                        + (text.isEmpty() ? "" : ": " + text.substring(0, Math.min(600, text.length()))));
    }

    private static <T> T holding(Lock lock, Supplier<T> work) {
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    private StopException stop(String reason) {
        return new StopException("Cannot use the UM-Bridge server at " + url + ": " + reason
                + ". Check model.url, and that the server is running.");
    }

    private static StopException interrupted(InterruptedException e) {
        Thread.currentThread().interrupt();
        return new StopException("Interrupted while waiting for the server.", e);
    }
}
