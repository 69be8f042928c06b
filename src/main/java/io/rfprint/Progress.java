package io.rfprint;

/** How long work tells its caller how it is going. Every method does nothing by default. */
public interface Progress {
  Progress SILENT = new Progress() {};

  /** Starts a task of {@code total} steps, ending the one before. */
  default void begin(String task, long total) {}

  /** Adds finished steps to the current task. */
  default void advance(long steps) {}

  /** Ends the current task. */
  default void end() {}

  /** Something that the user should know, such as a guess made or frames left out. */
  default void note(String message) {}
}
