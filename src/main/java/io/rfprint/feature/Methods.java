package io.rfprint.feature;

import io.rfprint.BadInputException;
import io.rfprint.capture.Dataset;
import io.rfprint.storage.Spelling;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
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

  /** The method of that name, in any letter case. */
  public static Method named(String name) {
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
  static void require(Method method, Dataset dataset) {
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
