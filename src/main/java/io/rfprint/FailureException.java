package io.rfprint;

/**
 * Work that could not be done although the input was good: a radio is gone, a link is dead. The
 * message is complete. Commands print it and exit with status 1.
 */
public final class FailureException extends RuntimeException {
  public FailureException(String message) {
    super(message);
  }

  public FailureException(String message, Throwable cause) {
    super(message, cause);
  }
}
