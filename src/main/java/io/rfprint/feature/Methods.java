package io.rfprint.feature;

import io.rfprint.BadInputException;
import io.rfprint.capture.Dataset;
import io.rfprint.storage.Spelling;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;

/** The methods on the class path: rfprint's own, then those of users' jars. */
public final class Methods {
  private Methods() {}

  public static List<Method> all() {
    Map<String, Method> byName = new LinkedHashMap<>();
    for (Method method : ServiceLoader.load(Method.class)) {
      Method other = byName.put(method.name(), method);
      if (other != null) {
        throw new BadInputException(
            other.getClass().getName()
                + " and "
                + method.getClass().getName()
                + " are both named \""
                + method.name()
                + "\". Rename your own method.");
      }
    }
    return List.copyOf(byName.values());
  }

  /**
   * The method of that name, in any letter case. Settings may follow the name, as in {@code
   * wl:levels=2:classifier=inception}; they then belong to the result's name.
   */
  public static Method named(String name) {
    List<String> parts =
        Arrays.stream(name.toLowerCase(Locale.ROOT).split(":", -1)).map(String::strip).toList();
    Method method = plain(parts.get(0));
    for (String part : parts.subList(1, parts.size())) {
      String[] setting = part.split("\\s*=\\s*", 2);
      if (setting.length != 2) {
        throw new BadInputException(
            "\"" + name + "\": write a method's setting as in wl:levels=2.");
      }
      method = Configured.of(method).with(setting[0], setting[1]).named(String.join(":", parts));
    }
    return method;
  }

  /** With a setting changed, unless its name gives that setting. Its name stays. */
  public static Method configure(Method method, String setting, String value) {
    return Configured.of(method).with(setting, value);
  }

  private static Method plain(String name) {
    List<Method> all = all();
    return all.stream()
        .filter(method -> method.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no method \""
                        + name
                        + "\". "
                        + Spelling.suggest(name, all.stream().map(Method::name).toList())));
  }

  /** Those that every recording of the dataset can serve. */
  public static List<Method> servedBy(Dataset dataset) {
    Set<Part> common = EnumSet.allOf(Part.class);
    dataset.entries().forEach(entry -> common.retainAll(Observations.parts(entry)));
    return all().stream().filter(method -> common.containsAll(method.needs())).toList();
  }

  /** Refuses a method that some recording cannot serve, saying what that recording lacks. */
  public static void require(Method method, Dataset dataset) {
    for (Dataset.Entry entry : dataset.entries()) {
      Set<Part> held = Observations.parts(entry);
      for (Part part : Part.values()) {
        if (method.needs().contains(part) && !held.contains(part)) {
          throw new BadInputException(
              entry.recording().path(),
              "the method "
                  + method.name()
                  + " needs "
                  + part.description()
                  + ". This data serves: "
                  + servedBy(dataset).stream().map(Method::name).collect(Collectors.joining(", "))
                  + ".");
        }
      }
    }
  }
}
