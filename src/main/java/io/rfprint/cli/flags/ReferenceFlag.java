package io.rfprint.cli.flags;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.feature.Method;
import io.rfprint.feature.Reference;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that takes features relative to one radio. */
@API(status = INTERNAL)
public final class ReferenceFlag {
  @Option(
      names = "--reference",
      paramLabel = "DEVICE",
      description =
          "Take each feature relative to this device, which must be in every condition, so that the"
              + " receiver cancels. See docs/days.md.")
  private @Nullable String device;

  public Method apply(Method method) {
    return device == null ? method : new Reference(device).against(method);
  }

  /** The name that a method has once {@link #apply} has changed it. */
  public String inName(String method) {
    String setting = ":" + Reference.SETTING + "=";
    return device == null || method.contains(setting)
        ? method
        : method + setting + new Reference(device).name();
  }
}
