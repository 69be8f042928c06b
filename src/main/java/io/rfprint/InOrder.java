package io.rfprint;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/** Runs jobs on several threads, and hands their results to the calling thread in their order. */
public final class InOrder<T> implements AutoCloseable {
  /** A job that gives its result in parts. */
  @FunctionalInterface
  public interface Job<T> {
    void run(Consumer<T> parts) throws Exception;
  }

  /** Each delivery gives one part to the consumer. An empty one follows, however the job ends. */
  private record Queued(BlockingQueue<Optional<Runnable>> deliveries, Future<?> outcome) {}

  private final ExecutorService pool;
  private final int mostQueued;
  private final Consumer<T> consumer;
  private final Deque<Queued> queued = new ArrayDeque<>();

  /** The results of at most {@code mostQueued} jobs are held at once. */
  public InOrder(int threads, int mostQueued, Consumer<T> consumer) {
    this.mostQueued = mostQueued;
    this.consumer = consumer;
    pool =
        Executors.newFixedThreadPool(
            threads, Thread.ofPlatform().name("rfprint worker").daemon().factory());
  }

  /** It may first wait for an earlier job, and throws whatever that threw. */
  public void submit(Callable<T> job) {
    submitInParts(parts -> parts.accept(job.call()));
  }

  /** The same, but the oldest job's parts are handed on while it still runs. */
  public void submitInParts(Job<T> job) {
    if (queued.size() >= mostQueued) {
      consumeFirst();
    }
    BlockingQueue<Optional<Runnable>> deliveries = new LinkedBlockingQueue<>();
    FutureTask<?> task =
        new FutureTask<>(
            () -> {
              job.run(part -> deliveries.add(Optional.of(() -> consumer.accept(part))));
              return job;
            }) {
          @Override
          protected void done() {
            deliveries.add(Optional.empty());
          }
        };
    pool.execute(task);
    queued.add(new Queued(deliveries, task));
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
    queued.forEach(job -> job.outcome.cancel(false));
    pool.shutdown();
  }

  private void consumeFirst() {
    Queued job = queued.removeFirst();
    try {
      for (Optional<Runnable> next = job.deliveries.take();
          next.isPresent();
          next = job.deliveries.take()) {
        next.get().run();
      }
      job.outcome.get();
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
