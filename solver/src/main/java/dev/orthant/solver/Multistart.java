package dev.orthant.solver;

import dev.orthant.solver.problem.TimeBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** Solves from many starts on several threads, all of which have ended when it returns. */
final class Multistart {
  /** Solves from one start at a time, on one thread. */
  interface LocalSolver {
    Result solve(double[] start, Settings settings, TimeBudget budget);
  }

  private final double[] start;
  private final Settings settings;
  private final int starts;
  private final LatinHypercube spread;
  private final TimeBudget budget;
  private final MinimaTally tally;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private final AtomicReference<UndefinedStartException> undefined = new AtomicReference<>();
  private volatile boolean stopped;

  Multistart(Bounds bounds, double[] start, Settings settings, int starts) {
    this.start = start;
    this.settings = settings;
    this.starts = starts;
    spread = new LatinHypercube(bounds, start, starts - 1, settings.seed());
    budget = new TimeBudget(settings.timeLimit());
    tally = new MinimaTally(start, settings.tolerance());
  }

  /** Runs the first solver on this thread, and each other on a thread of its own. */
  Minima run(List<LocalSolver> solvers) {
    List<Thread> workers = new ArrayList<>();
    for (int t = 1; t < solvers.size(); t++) {
      LocalSolver solver = solvers.get(t);
      workers.add(new Thread(() -> work(solver), "orthant-start-" + t));
    }
    for (Thread worker : workers) {
      worker.setDaemon(true);
      worker.start();
    }
    work(solvers.get(0));
    await(workers);
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure.get() instanceof Error error) {
      throw error;
    }
    Result best = tally.best();
    if (best == null) {
      throw Objects.requireNonNull(undefined.get());
    }
    return new Minima(best, tally.distinct(), starts);
  }

  private void work(LocalSolver solver) {
    try {
      for (int k = next.getAndIncrement(); k < starts; k = next.getAndIncrement()) {
        solve(solver, k);
        if (stopped) {
          break;
        }
      }
    } catch (RuntimeException | Error thrown) {
      failure.compareAndSet(null, thrown);
      stopped = true;
    }
  }

  private void solve(LocalSolver solver, int k) {
    Listener listener = settings.listener();
    Settings own =
        settings
            .withWarmStart(k == 0 && settings.warmStart())
            .withListener(listener == null ? null : iteration -> relay(listener, iteration));
    try {
      Result result = solver.solve(k == 0 ? start : spread.point(k - 1), own, budget);
      tally.add(k, result);
      if (result.status() == Status.TIME_LIMIT || result.status() == Status.INTERRUPTED) {
        stopped = true;
      }
    } catch (UndefinedStartException exception) {
      tally.add(k, null);
      if (k == 0) {
        undefined.set(exception);
      }
    }
  }

  private synchronized boolean relay(Listener listener, Iteration iteration) {
    if (!stopped && !listener.proceed(iteration)) {
      stopped = true;
    }
    return !stopped;
  }

  /** Waits for the workers, and passes on to them an interrupt or a failure. */
  private void await(List<Thread> workers) {
    boolean interrupted = Thread.interrupted();
    for (Thread worker : workers) {
      while (worker.isAlive()) {
        if (interrupted || failure.get() != null) {
          workers.forEach(Thread::interrupt);
        }
        try {
          worker.join();
        } catch (InterruptedException exception) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
