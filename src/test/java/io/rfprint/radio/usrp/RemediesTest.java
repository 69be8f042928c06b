package io.rfprint.radio.usrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemediesTest {
  @Test
  void eachSystemIsToldHowToPointToLibuhd(@TempDir Path prefix) throws IOException {
    List<Path> prefixes = List.of(prefix);
    assertThat(HostAdvice.forLibuhd("Linux", prefixes))
        .contains("apt-get", "libuhd.so", "-Djna.library.path=FOLDER");
    assertThat(HostAdvice.forLibuhd("Mac OS X", prefixes)).contains("brew", "libuhd.dylib");
    assertThat(HostAdvice.forLibuhd("Windows 11", prefixes)).contains("uhd.dll", "PATH");
    Path folder = Files.createDirectory(prefix.resolve("lib64"));
    Files.createFile(folder.resolve("libuhd.so"));
    assertThat(HostAdvice.forLibuhd("Linux", prefixes)).endsWith("-Djna.library.path=" + folder);
  }
}
