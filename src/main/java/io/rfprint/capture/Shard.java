package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** One of {@code count} consecutive parts of a dataset's files, numbered from 1. */
public record Shard(int number, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  private static final Pattern FORM = Pattern.compile("(\\d{1,9})\\s*/\\s*(\\d{1,9})");

  public Shard {
    if (number < 1 || number > count) {
      throw new BadInputException(
          "there is no shard " + number + " of " + count + ". Write i/n, with i from 1 to n.");
    }
  }

  /** As in {@code 3/10}. The last is also number 0, for job arrays that count from there. */
  public static Shard parse(String text) {
    Matcher match = FORM.matcher(text.strip());
    if (!match.matches()) {
      throw new BadInputException("\"" + text + "\" is not a shard such as 3/10.");
    }
    int number = Integer.parseInt(match.group(1));
    int count = Integer.parseInt(match.group(2));
    return new Shard(number == 0 ? count : number, count);
  }

  /** Whether it is less than the whole, and so may be empty. */
  public boolean partial() {
    return count > 1;
  }

  @API(status = INTERNAL)
  public <T> List<T> of(List<T> all) {
    return all.subList(
        (int) ((number - 1L) * all.size() / count), (int) ((long) number * all.size() / count));
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}
