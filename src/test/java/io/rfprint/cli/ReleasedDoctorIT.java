package io.rfprint.cli;

import io.rfprint.Natives;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedDoctorIT {
  @Test
  void doctorStillPrintsItsJsonKeys(@TempDir Path scratch) throws IOException {
    Natives.requireOnlyLoopback();
    Released.replay("doctor"::equals, scratch);
  }
}
