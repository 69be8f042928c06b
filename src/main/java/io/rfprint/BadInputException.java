package io.rfprint;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * A fault in what the user supplied. The message is complete: it says what is wrong, where, and
 * what to do next. Commands print it and exit with status 2.
 */
public final class BadInputException extends RuntimeException {
  public BadInputException(String message) {
    super(message);
  }

  /** A fault in one file; the message is prefixed with its path. */
  public BadInputException(Path file, String message) {
    super(file + ": " + message);
  }

  /** An input file that the system would not let us read. */
  public static BadInputException unreadable(Path file, IOException cause) {
    String message =
        switch (cause) {
          case NoSuchFileException _ -> "no such file or folder.";
          case AccessDeniedException _ -> "permission to read it was denied.";
          default -> "cannot be read (" + cause.getMessage() + ").";
        };
    BadInputException error = new BadInputException(file, message);
    error.initCause(cause);
    return error;
  }
}
