package io.rfprint.capture.csi;

import io.rfprint.Progress;
import io.rfprint.capture.Format;
import io.rfprint.capture.Member;
import io.rfprint.capture.NexmonRecording;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.Recording;

/** A packet capture of Nexmon's reports. */
public final class NexmonFile implements Format {
  @Override
  public boolean recognises(Head head, ReadOptions options) {
    return Pcap.isPcap(head.path(), head.bytes());
  }

  @Override
  public Recording open(Member file, ReadOptions options, Progress progress) {
    return new NexmonRecording(file, options);
  }
}
