package io.rfprint.storage;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.apiguardian.api.API;

/** SHA-512, the checksum of SigMF, and SHA-256, which most processors work out much faster. */
public final class Checksum {
  private Checksum() {}

  /** In lower-case hexadecimal. */
  public static String sha512(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return sha512(in);
    }
  }

  /** Of the rest of a stream. */
  public static String sha512(InputStream in) throws IOException {
    return of(in, digest("SHA-512"));
  }

  @API(status = INTERNAL)
  public static String sha256(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return of(in, digest("SHA-256"));
    }
  }

  private static String of(InputStream in, MessageDigest digest) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      digest.update(buffer, 0, count);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Of the text in UTF-8. */
  public static String sha512(String text) {
    return HexFormat.of()
        .formatHex(digest("SHA-512").digest(text.getBytes(StandardCharsets.UTF_8)));
  }

  private static MessageDigest digest(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has " + algorithm, e);
    }
  }
}
