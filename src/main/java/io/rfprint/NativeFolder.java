package io.rfprint;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.apiguardian.api.API;

/** The folder {@code native} beside the jar, which holds what native/build has made. */
@API(status = INTERNAL)
public final class NativeFolder {
  private NativeFolder() {}

  public static Path resolve(String name) {
    try {
      return Path.of(NativeFolder.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .resolveSibling("native")
          .resolve(name);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
