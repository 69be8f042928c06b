package io.rfprint;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Runs jobs on several threads, and hands their results to the calling thread in their order. */
public final class InOrder<T> implements AutoCloseable {
  private final ExecutorService pool;
  private final int mostQueued;
  private final Consumer<T> consumer;
  private final Deque<Future<T>> queued = new ArrayDeque<>();

  /** At most {@code mostQueued} results are held at once. */
  public InOrder(int threads, int mostQueued, Consumer<T> consumer) {
    this.mostQueued = mostQueued;
    this.consumer = consumer;
    pool =
        Executors.newFixedThreadPool(
            threads,
            work -> {
              Thread thread = new Thread(work, "rfprint worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** It may first wait for an earlier job, and throws whatever that threw. */
  public void submit(Callable<T> job) {
    if (queued.size() >= mostQueued) {
      consumeFirst();
    }
    queued.add(pool.submit(job));
  }

  /** Waits for all jobs. */
  public void finish() {
    while (!queued.isEmpty()) {
      consumeFirst();
    }
  }

  /** Drops the jobs that have not begun. */
  @Override
  public void close() {
    queued.forEach(job -> job.cancel(false));
    pool.shutdown();
  }

  private void consumeFirst() {
    try {
      consumer.accept(queued.removeFirst().get());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FailureException("interrupted.", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
