package smpclab.library.review;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.springframework.stereotype.Service;
import smpclab.ui.Background;

/** The threads on which all editors' reviews are computed. They are few, so that typing cannot crowd out the jobs. */
@Service
public class Reviewer implements AutoCloseable {

    private final ExecutorService threads = Executors.newFixedThreadPool(
            Math.max(2, Runtime.getRuntime().availableProcessors() / 2),
            Thread.ofPlatform().name("review-", 1).daemon().factory());

    Background forOneEditor() {
        return new Background(threads);
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
