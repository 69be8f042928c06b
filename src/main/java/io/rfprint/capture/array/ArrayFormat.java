package io.rfprint.capture.array;

import io.rfprint.Progress;
import io.rfprint.capture.Format;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.Recording;
import java.io.IOException;
import java.util.function.BiPredicate;
import org.apache.commons.io.function.IOFunction;

/** A kind of file that holds numeric arrays. */
record ArrayFormat(BiPredicate<Head, ReadOptions> known, IOFunction<Member, ArrayContents> contents)
    implements Format {
  @Override
  public boolean recognises(Head head, ReadOptions options) {
    return known.test(head, options);
  }

  @Override
  public Recording open(Member file, ReadOptions options, Progress progress) throws IOException {
    return ArrayFile.open(file, contents.apply(file), options, progress);
  }
}
