package dev.tacit.umbridge;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicLong;

/** Reads one reply as text, and hangs up once it passes a size, so that no server can fill the heap. */
final class BoundedReply implements HttpResponse.BodyHandler<String> {
    private final long mostBytes;
    private final AtomicLong bytes = new AtomicLong();

    BoundedReply(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    boolean tooLarge() {
        return bytes.get() > mostBytes;
    }

    @Override
    public HttpResponse.BodySubscriber<String> apply(HttpResponse.ResponseInfo info) {
        HttpResponse.BodySubscriber<String> text =
                HttpResponse.BodyHandlers.ofString().apply(info);
        return new HttpResponse.BodySubscriber<>() {
            private Runnable hangUp = () -> {};

            @Override
            public void onSubscribe(Flow.Subscription subscription) {
                hangUp = subscription::cancel;
                text.onSubscribe(subscription);
            }

            @Override
            public void onNext(List<ByteBuffer> parts) {
                parts.forEach(part -> bytes.addAndGet(part.remaining()));
                if (tooLarge()) {
                    text.onError(new IOException("the reply is too large"));
                    hangUp.run();
                } else {
                    text.onNext(parts);
                }
            }

            @Override
            public void onError(Throwable cause) {
                text.onError(cause);
            }

            @Override
            public void onComplete() {
                text.onComplete();
            }

            @Override
            public CompletionStage<String> getBody() {
                return text.getBody();
            }
        };
    }
}
