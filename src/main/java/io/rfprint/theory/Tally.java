package io.rfprint.theory;

import java.util.Collections;
import java.util.List;

/**
 * The verdicts on those of the paper's rankings that have one kind of evidence here.
 *
 * @param basis that evidence, such as "in the closed forms"
 */
public record Tally(String basis, int holds, int fails, int undecided) {
  static Tally of(String basis, List<Claim> claims) {
    List<Claim.Verdict> verdicts = claims.stream().map(Claim::verdict).toList();
    return new Tally(
        basis,
        Collections.frequency(verdicts, Claim.Verdict.HOLDS),
        Collections.frequency(verdicts, Claim.Verdict.FAILS),
        Collections.frequency(verdicts, Claim.Verdict.UNDECIDED));
  }

  @Override
  public String toString() {
    return holds
        + " of "
        + (holds + fails + undecided)
        + " hold "
        + basis
        + (undecided == 0 ? "" : ", with " + undecided + " undecided");
  }
}
