package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Format;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SampleFormat;
import io.rfprint.storage.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.apiguardian.api.API;

/**
 * SDRangel's {@code .sdriq}. Its header ({@code FileRecord::Header}) has the rate, the frequency,
 * the time, the bits in a value, a filler, and a CRC-32 of those.
 */
@API(status = INTERNAL)
public final class SdrangelFile implements Format {
  private static final int FREQUENCY_AT = 4;
  private static final int BITS_AT = 20;
  private static final int CRC_AT = 28;
  private static final int HEADER_BYTES = 32;

  @Override
  public boolean recognises(Head head, ReadOptions options) {
    return FileNames.extension(head.path()).equals("sdriq")
        || (head.bytes().length >= HEADER_BYTES && crcHolds(head.buffer(ByteOrder.LITTLE_ENDIAN)));
  }

  @Override
  public IqRecording open(Member file, ReadOptions options, Progress progress) throws IOException {
    ByteBuffer header;
    try (InputStream in = file.open()) {
      header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    }
    if (header.limit() < HEADER_BYTES) {
      throw new BadInputException(
          file.path(),
          "has "
              + header.limit()
              + " bytes, and SDRangel's header alone takes "
              + HEADER_BYTES
              + ".");
    }
    int bits = header.getInt(BITS_AT);
    if (bits != 16 && bits != 24 && options.format() == null) {
      throw new BadInputException(
          file.path(),
          "does not begin with SDRangel's header, which states values of 16 or 24 bits. If it holds"
              + " samples all the same, add --ignore-checksum, --format and --rate.");
    }
    if (!crcHolds(header) && !options.has(ReadOptions.Flag.IGNORE_CHECKSUM)) {
      throw new BadInputException(
          file.path(),
          "its SDRangel header fails its CRC, so the rate in it may be wrong. Copy it again, or add"
              + " --ignore-checksum, and --rate if you know it.");
    }
    StatedTuning stated =
        new StatedTuning(
            (double) Integer.toUnsignedLong(header.getInt(0)),
            (double) header.getLong(FREQUENCY_AT));
    // A value of 24 bits is stored in 32.
    SampleFormat format = bits == 24 ? SampleFormat.named("ci32_le") : SampleFormat.CI16_LE;
    return new StatedSamples("an SDRangel recording", format, 1, stated)
        .openToEnd(file, HEADER_BYTES, options, progress);
  }

  private static boolean crcHolds(ByteBuffer header) {
    CRC32 crc = new CRC32();
    crc.update(header.slice(0, CRC_AT));
    return (int) crc.getValue() == header.getInt(CRC_AT);
  }
}
