package io.rfprint.radio.uhd;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Native;
import com.sun.jna.Structure;
import io.rfprint.Launcher;
import io.rfprint.Natives;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The binding against UHD's headers, as the C compiler reads them. */
class StructLayoutIT {
  private List<String> compiler;

  @BeforeEach
  void askTheCompiler(@TempDir Path folder) throws Exception {
    compiler =
        Launcher.start(folder, Map.of(), Natives.require("uhd-layout"))
            .finish()
            .succeeded()
            .out()
            .lines()
            .toList();
  }

  private static String snake(String name) {
    return name.replaceAll("(?<=.)([A-Z])", "_$1").toLowerCase(Locale.ROOT);
  }

  @Test
  void eachStructHasTheCompilersSizeAndOffsets() throws Exception {
    List<String> ours = new ArrayList<>();
    for (Class<?> type : Structs.class.getDeclaredClasses()) {
      Structure struct = (Structure) type.getConstructor().newInstance();
      StringBuilder line =
          new StringBuilder("uhd_" + snake(type.getSimpleName()) + "_t " + struct.size());
      Method offset = Structure.class.getDeclaredMethod("fieldOffset", String.class);
      offset.setAccessible(true);
      for (String field : type.getAnnotation(Structure.FieldOrder.class).value()) {
        line.append(
            " "
                + snake(field)
                + "@"
                + offset.invoke(struct, field)
                + "+"
                + Native.getNativeSize(type.getField(field).getType(), null));
      }
      ours.add(line.toString());
    }
    assertThat(ours)
        .hasSize(4)
        .containsExactlyInAnyOrderElementsOf(
            compiler.stream().filter(line -> line.startsWith("uhd_")).toList());
  }

  @Test
  void eachConstantHasTheCompilersValue() throws Exception {
    List<String> ours = new ArrayList<>();
    for (Field field : UhdApi.class.getDeclaredFields()) {
      if (field.getType() == int.class) {
        ours.add(field.getName() + " " + field.getInt(null));
      }
    }
    assertThat(compiler).containsAll(ours);
  }
}
