package io.rfprint.capture.array;

import java.util.ArrayList;
import java.util.List;

/** What a file of arrays holds, as its reader gathers it. */
record ArrayContents(List<NumericArray> arrays, List<LabelColumn> labels, List<String> notes) {
  ArrayContents() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }
}
