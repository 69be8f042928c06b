package io.rfprint.storage;

import java.nio.file.Path;
import java.util.Collection;
import java.util.function.Predicate;

/** Which files an output may replace. It never replaces a folder. */
public final class Overwrite {
  /** Only an empty file, or one that rfprint wrote as the same kind of output. */
  public static final Overwrite OWN = new Overwrite(false, _ -> false);

  /** Any file that is not an input, as with {@code --force}. */
  public static final Overwrite FORCE = new Overwrite(true, _ -> false);

  private final boolean forced;
  private final Predicate<Path> inputs;

  private Overwrite(boolean forced, Predicate<Path> inputs) {
    this.forced = forced;
    this.inputs = inputs;
  }

  /** The same, but never a file for which {@code isInput} holds. */
  public Overwrite sparing(Predicate<Path> isInput) {
    return new Overwrite(forced, inputs.or(isInput));
  }

  /** The same, but never one of these inputs, by whatever link it is reached. */
  public Overwrite sparing(Collection<Path> files) {
    return sparing(
        file -> files.stream().map(FileNames::real).anyMatch(FileNames.real(file)::equals));
  }

  public boolean forced() {
    return forced;
  }

  boolean spares(Path file) {
    return inputs.test(file);
  }
}
