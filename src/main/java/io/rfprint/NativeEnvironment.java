package io.rfprint;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.sun.jna.Library;
import com.sun.jna.Native;
import org.apiguardian.api.API;

/**
 * The environment variables that native libraries read as they load, which Java itself cannot
 * change. Not for Windows.
 */
@API(status = INTERNAL)
public final class NativeEnvironment {
  private static final Libc LIBC = Native.load("c", Libc.class);

  private NativeEnvironment() {}

  private interface Libc extends Library {
    int setenv(String name, String value, int overwrite);
  }

  public static void set(String name, String value) {
    set(name, value, 1);
  }

  /** A value that the user has set stands. */
  public static void setDefault(String name, String value) {
    set(name, value, 0);
  }

  private static void set(String name, String value, int overwrite) {
    if (LIBC.setenv(name, value, overwrite) != 0) {
      throw new FailureException("the environment variable " + name + " could not be set.");
    }
  }
}
