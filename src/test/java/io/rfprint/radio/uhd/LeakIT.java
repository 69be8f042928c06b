package io.rfprint.radio.uhd;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Structure;
import io.rfprint.Labs;
import io.rfprint.Launcher;
import io.rfprint.Natives;
import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.ServedLab;
import io.rfprint.exchange.Alice;
import io.rfprint.exchange.Challenge;
import io.rfprint.exchange.Outcome;
import io.rfprint.exchange.Precoding;
import io.rfprint.exchange.Responder;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.usrp.UsrpAddress;
import io.rfprint.storage.Json;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** It runs in a JVM of its own, into which a counter of live C++ objects is preloaded. */
class LeakIT {
  private static final int EXCHANGES = 10_000;
  private static final int CYCLES = 100;

  /** What is held; {@code objects} includes every handle of the C API. */
  record Held(long objects, long heapBytes, long files, long airThreads) {}

  @Structure.FieldOrder({"fields"})
  public static class MallocInfo extends Structure implements Structure.ByValue {
    public long[] fields = new long[10];
  }

  interface Libc extends Library {
    Libc INSTANCE = Native.load("c", Libc.class);

    MallocInfo mallinfo2();
  }

  @Test
  @Tag("long")
  void exchangesAndOpenCloseCyclesLeaveNothingBehind(@TempDir Path folder) throws Exception {
    Natives.requireVirtualUsrp();
    String classes =
        System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
    String output =
        Launcher.start(
                folder,
                // A copy, because this variable cannot hold a path with a space.
                Map.of(
                    "LD_PRELOAD",
                    Files.copy(
                            Natives.require("libcount-allocations.so"), folder.resolve("count.so"))
                        .toString()),
                Path.of(System.getProperty("java.home"), "bin/java"),
                // The optimising compiler's own megabytes would hide a small leak.
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                classes,
                LeakIT.class.getName())
            .finish()
            .succeeded()
            .out();
    System.out.print(output);
    List<Held> held = Json.MAPPER.readerFor(Held.class).<Held>readValues(output).readAll();
    for (int pair = 0; pair < 4; pair += 2) {
      Held before = held.get(pair);
      Held after = held.get(pair + 1);
      assertThat(after.objects).isEqualTo(before.objects);
      assertThat(after.files).isEqualTo(before.files);
      assertThat(after.airThreads).isEqualTo(before.airThreads);
      assertThat(after.heapBytes - before.heapBytes).isLessThan(1_000_000);
    }
    assertThat(held.get(4).objects)
        .as("a handle that is kept shows")
        .isGreaterThan(held.get(3).objects);
  }

  public static void main(String[] args) throws Exception {
    // The classes that print a reading take a megabyte, which must not fall between two readings.
    Json.MAPPER.writeValueAsString(held());
    try (ServedLab lab = Campaign.parse(Labs.SMALL, "lab.yaml").serve(null, 0)) {
      try (Radio alice = open(lab, 0);
          Radio device = open(lab, 2)) {
        exchange(alice, device, 500);
        print();
        exchange(alice, device, EXCHANGES);
        print();
      }
      for (int cycles : List.of(10, CYCLES)) {
        for (int cycle = 0; cycle < cycles; cycle++) {
          try (Radio alice = open(lab, 0);
              Radio device = open(lab, 2)) {
            exchange(alice, device, 1);
          }
        }
        print();
      }
      try (Handle kept =
          new Handle(new Errors(""), UhdApi::rxMetadataMake, UhdApi::rxMetadataFree)) {
        assertThat(kept.value()).isNotNull();
        print();
      }
    }
  }

  private static Radio open(ServedLab lab, int index) {
    ServedLab.Unit unit = lab.units().get(index);
    UsrpAddress address =
        UsrpAddress.of(unit.args() + ",pace=virtual")
            .withDefault("air", lab.environment().get("RFPRINT_AIR"));
    return Uhd.open(address, new RadioSetup(unit.name(), unit.model(), 2412e6));
  }

  private static void exchange(Radio radio, Radio device, int count) {
    Alice alice = new Alice(radio, 0);
    int completed = 0;
    try (Responder responder = new Responder(device, 1)) {
      for (int n = 0; n < count; n++) {
        completed +=
            alice.exchange(new Challenge(1, n, Set.of(Precoding.RC), true, 40_000, 2, 0), responder)
                    instanceof Outcome.Completed
                ? 1
                : 0;
      }
    }
    assertThat(completed).isGreaterThanOrEqualTo(count * 99 / 100);
  }

  private static void print() throws Exception {
    // JNA frees strings and structs when Java collects them, and closed connections end in threads.
    // The JVM pools megabytes of its compiler's memory, and gives them back every five seconds.
    Held least = held();
    for (int pass = 0; pass < 12; pass++) {
      System.gc();
      Thread.sleep(500);
      Held now = held();
      least =
          new Held(
              now.objects, Math.min(least.heapBytes, now.heapBytes), now.files, now.airThreads);
    }
    System.out.println(Json.MAPPER.writeValueAsString(least));
  }

  private static Held held() {
    long[] malloc = Libc.INSTANCE.mallinfo2().fields;
    return new Held(
        NativeLibrary.getProcess().getFunction("live_allocations").invokeLong(new Object[0]),
        malloc[4] + malloc[7],
        new File("/proc/self/fd").list().length,
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().equals("emulated air"))
            .count());
  }
}
