package io.rfprint.plugin;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.FailureException;
import io.rfprint.storage.Spelling;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/**
 * The implementations of one interface on the class path: rfprint's own, then those of users' jars.
 *
 * @param noun what a message calls one, such as "method"
 */
@API(status = INTERNAL)
public record Plugins<T>(Class<T> type, String noun, Function<T, String> name) {
  /** What to tell someone whose plug-in was not found. */
  public static final String JAR_ADVICE =
      "If it is your own, put its jar in rfprint's folder plugins, or in RFPRINT_CLASSPATH.";

  /** Lists, settings and fusions of names are written with these. */
  private static final String NAME = "[^\\s:,=+]+";

  public List<T> all() {
    Map<String, T> byName = new LinkedHashMap<>();
    try {
      for (T plugin : ServiceLoader.load(type)) {
        String own = nameOf(plugin);
        T other = byName.put(own.toLowerCase(Locale.ROOT), plugin);
        if (other != null) {
          throw new BadInputException(
              "%s and %s are both named \"%s\". Rename your own %s."
                  .formatted(other.getClass().getName(), plugin.getClass().getName(), own, noun));
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new BadInputException(
          "a %s in the folder plugins or RFPRINT_CLASSPATH cannot be loaded: %s%s. META-INF/services/%s must name public classes with a public constructor that takes nothing, built for Java %d or earlier."
              .formatted(
                  noun,
                  e.getMessage(),
                  e.getCause() == null ? "" : " (" + e.getCause() + ")",
                  type.getName(),
                  Runtime.version().feature()));
    }
    return List.copyOf(byName.values());
  }

  /** The one of that name, in any letter case. */
  public Optional<T> find(String wanted) {
    return all().stream().filter(one -> name.apply(one).equalsIgnoreCase(wanted)).findFirst();
  }

  public T named(String wanted) {
    return find(wanted)
        .orElseThrow(() ->
            new BadInputException(
                "there is no %s \"%s\". %s %s"
                    .formatted(
                        noun,
                        wanted,
                        Spelling.suggest(wanted, all().stream().map(name).toList()),
                        JAR_ADVICE)));
  }

  /** Runs a plug-in's code. If a user's throws, the failure names it and the line. */
  public <R> R call(T plugin, Supplier<R> work) {
    try {
      return work.get();
    } catch (BadInputException | FailureException complete) {
      throw complete;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      if (isBuiltIn(plugin)) {
        throw e;
      }
      throw new FailureException(describe(plugin) + " threw " + thrown(plugin, e) + ".", e);
    }
  }

  /** The same for one of its {@code member}s that must not give null. */
  public <R> R given(T plugin, String member, Supplier<R> work) {
    R result = call(plugin, work);
    if (result == null) {
      throw fault(plugin, "gave null for " + member + "()");
    }
    return result;
  }

  /** The same for a change of its settings, where an illegal argument is the user's bad input. */
  public T configure(T plugin, String setting, String value, Supplier<T> change) {
    T changed =
        call(
            plugin,
            () -> {
              try {
                return change.get();
              } catch (IllegalArgumentException e) {
                throw new BadInputException(
                    "%s cannot take %s=%s (%s)."
                        .formatted(describe(plugin), setting, value, e.getMessage()));
              }
            });
    if (changed == null) {
      throw fault(plugin, "gave null for the setting " + setting);
    }
    return changed;
  }

  /** {@code what} it did wrong, as in "gave 3 values for 4 names". */
  public FailureException fault(T plugin, String what) {
    return new FailureException(describe(plugin) + " " + what + ".");
  }

  private String describe(T plugin) {
    return "the %s \"%s\"%s"
        .formatted(
            noun,
            name.apply(plugin),
            isBuiltIn(plugin) ? "" : " (" + plugin.getClass().getName() + ")");
  }

  private String nameOf(T plugin) {
    String subject = "the " + noun + " " + plugin.getClass().getName();
    String own;
    try {
      own = name.apply(plugin);
    } catch (RuntimeException e) {
      throw new BadInputException(subject + " threw " + thrown(plugin, e) + ".");
    }
    if (own == null || !own.matches(NAME)) {
      throw new BadInputException(
          subject + " is named \"" + own + "\". Give it a name without spaces or any of : , = +");
    }
    return own;
  }

  private static String thrown(Object plugin, Throwable fault) {
    String own = plugin.getClass().getName();
    return fault
        + Arrays.stream(fault.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith(own) && frame.getLineNumber() > 0)
            .findFirst()
            .map(frame -> ", at " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
  }

  public static boolean isBuiltIn(Object plugin) {
    return plugin.getClass().getProtectionDomain().equals(Plugins.class.getProtectionDomain());
  }
}
