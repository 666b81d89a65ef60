package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.WorkLimits;
import dev.orthant.dsl.resolve.ResolvedTerm;
import dev.orthant.grammar.source.DiagnosticException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/**
 * Runs tasks that call for other tasks, to any depth, on a bounded Java stack.
 *
 * <p>A task is normally run where it is called for. When those calls nest too deeply, the Java
 * stack is unwound and the newest task is run afresh from the bottom; each task that was cut short
 * is then run again, and finds what it waited for. So a task must be safe to repeat.
 */
public final class Scheduler {
  /** The sum of the heights of nested tasks. A level can take over a kilobyte of stack. */
  private static final int DEEPEST = 300;

  /** A form up to this height may be evaluated outside any task, where it is never repeated. */
  private static final int TALLEST_UNSCHEDULED = 100;

  /** The frames that a task adds, in the units of a term's height. */
  private static final int OVERHEAD = 4;

  private final WorkLimits budget;
  private final Deque<Task> waiting = new ArrayDeque<>();
  private int depth;

  Scheduler(WorkLimits budget) {
    this.budget = budget;
  }

  abstract static class Task {
    private final int height;

    Task(int height) {
      this.height = height + OVERHEAD;
    }

    abstract void run();

    /** Called when the task has failed; returns whether its caller can go on without it. */
    boolean recover() {
      return false;
    }
  }

  private static final class Unwind extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unwind() {
      super(null, null, false, false);
    }
  }

  /** The number of tasks that have begun and not ended. */
  int waiting() {
    return waiting.size();
  }

  /** Whether a form is so tall that its evaluation must go through {@link #call}. */
  public boolean mustSchedule(ResolvedTerm form) {
    return form.traits().height() > TALLEST_UNSCHEDULED && waiting.isEmpty();
  }

  /** Evaluates a form as a task, so that what it reads is not computed on top of it. */
  public <T> T call(ResolvedTerm form, Supplier<T> evaluation) {
    List<T> result = new ArrayList<>(1);
    run(
        new Task(form.traits().height()) {
          @Override
          void run() {
            result.add(evaluation.get());
          }
        });
    return result.get(0);
  }

  /** Returns once the task is done. */
  void run(Task task) {
    waiting.push(task);
    if (waiting.size() == 1) {
      drain();
    } else if (depth + task.height > DEEPEST) {
      throw new Unwind();
    } else {
      depth += task.height;
      runNewest();
      depth -= task.height;
    }
  }

  private void drain() {
    while (!waiting.isEmpty()) {
      depth = waiting.element().height;
      try {
        runNewest();
      } catch (Unwind deeper) {
        // The task that was called for too deep down is now the newest.
      } catch (DiagnosticException failure) {
        do {
          if (waiting.isEmpty()) {
            throw failure;
          }
        } while (!dropNewest());
      }
    }
  }

  private void runNewest() {
    int before = depth;
    try {
      waiting.element().run();
      waiting.pop();
    } catch (DiagnosticException failure) {
      depth = before;
      if (!dropNewest()) {
        throw failure;
      }
    }
  }

  private boolean dropNewest() {
    return waiting.pop().recover() && !budget.isSpent();
  }
}
