package io.rfprint.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One number in a file. Integers are read to a full scale of 1, unsigned ones as offset binary. */
public record Scalar(Kind kind, ByteOrder order) {
  public static final Scalar FLOAT = new Scalar(Kind.F32, ByteOrder.LITTLE_ENDIAN);

  /** Floating-point, signed or unsigned, with the number of bits. */
  public enum Kind {
    F32,
    F64,
    I8,
    I16,
    I24,
    I32,
    I64,
    U8,
    U16,
    U32
  }

  /** {@code letter} is f, i or u, as in NumPy. Null for a type that no samples have. */
  public static @Nullable Scalar of(char letter, int bytes, ByteOrder order) {
    String name = Character.toUpperCase(letter) + String.valueOf(Byte.SIZE * (long) bytes);
    return Arrays.stream(Kind.values())
        .filter(kind -> kind.name().equals(name))
        .findFirst()
        .map(kind -> new Scalar(kind, order))
        .orElse(null);
  }

  public int bytes() {
    return switch (kind) {
      case I8, U8 -> 1;
      case I16, U16 -> 2;
      case I24 -> 3;
      case F32, I32, U32 -> 4;
      case F64, I64 -> 8;
    };
  }

  /** The buffer must have this scalar's byte order. */
  public float read(ByteBuffer source, int index) {
    return switch (kind) {
      case I16 -> source.getShort(index) * 0x1p-15f;
      case F32 -> source.getFloat(index);
      case F64 -> (float) source.getDouble(index);
      case I24 ->
          (source.getShort(index + 1) * 256 + Byte.toUnsignedInt(source.get(index))) * 0x1p-23f;
      case I32 -> source.getInt(index) * 0x1p-31f;
      // No converter has 64 bits: these are small numbers in NumPy's default type.
      case I64 -> source.getLong(index) * 0x1p-15f;
      case U32 -> (source.getInt(index) ^ Integer.MIN_VALUE) * 0x1p-31f;
      case U16 -> Short.toUnsignedInt(source.getShort(index)) * 0x1p-15f - 1;
      case I8 -> source.get(index) / 128f;
      case U8 -> Byte.toUnsignedInt(source.get(index)) / 128f - 1;
    };
  }
}
