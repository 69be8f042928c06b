package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.feature.method.ConfiguredMethod;
import io.rfprint.storage.TextFile;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The radio that a method's features are taken against. It is the method's setting {@code
 * reference}, and so a part of the method's name in every score, feature file and model.
 *
 * @param name its label, as {@link #spelled} gives it
 */
@API(status = INTERNAL)
public record Reference(String name) {
  public static final String SETTING = "reference";

  public Reference {
    name = spelled(name);
    if (name.isEmpty()) {
      throw new BadInputException("a reference needs a device's name.");
    }
  }

  /** Null if the method has none. */
  public static @Nullable Reference of(Method method) {
    return method instanceof ConfiguredMethod configured ? configured.reference() : null;
  }

  /** Those that any of the methods has. */
  public static List<Reference> among(List<Method> methods) {
    return methods.stream().map(Reference::of).filter(Objects::nonNull).distinct().toList();
  }

  /** The method, taken against this reference. */
  public Method against(Method method) {
    Reference own = of(method);
    if (own != null && !own.equals(this)) {
      throw new BadInputException(
          method.name() + " is taken against " + own + " already, and not against " + this + ".");
    }
    Method changed = own != null ? method : Methods.configure(method, SETTING, name);
    if (of(changed) == null) {
      throw new BadInputException(
          method.name()
              + " has a setting of its own named reference, so --reference cannot apply.");
    }
    return changed;
  }

  /** Whether that label or MAC address is its name. */
  public boolean is(@Nullable String label) {
    return label != null && spelled(label).equals(name);
  }

  @Override
  public String toString() {
    return '"' + name + '"';
  }

  /** A method's name is in lower case, and colons and commas divide it. */
  private static String spelled(String label) {
    return TextFile.clean(label).toLowerCase(Locale.ROOT).replace(':', '-').replace(',', '-');
  }
}
