package io.rfprint.radio.uhd;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.function.ToIntFunction;

/** Owns one object of the C API. Its functions take either the handle or a pointer to it. */
final class Handle implements AutoCloseable {
  private final Memory slot = new Memory(Native.POINTER_SIZE);
  private final ToIntFunction<Pointer> free;
  private final Errors errors;
  private final Pointer value;

  Handle(Errors errors, ToIntFunction<Pointer> make, ToIntFunction<Pointer> free) {
    this.errors = errors;
    this.free = free;
    int code = make.applyAsInt(slot);
    if (code != 0) {
      slot.close();
      errors.check(code);
    }
    value = slot.getPointer(0);
  }

  Pointer value() {
    requireOpen();
    return value;
  }

  Pointer reference() {
    requireOpen();
    return slot;
  }

  /** Gives the object up without freeing it. Closing then does nothing. */
  void abandon() {
    slot.close();
  }

  @Override
  public void close() {
    if (slot.valid()) {
      try (slot) {
        errors.check(free.applyAsInt(slot));
      }
    }
  }

  private void requireOpen() {
    if (!slot.valid()) {
      throw new IllegalStateException("the radio is closed");
    }
  }
}
