package io.rfprint;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;

class FenceTest {
  private final List<String> promised = Files.readAllLines(Path.of("config/promised.txt"));

  FenceTest() throws IOException {}

  @Test
  void eachPublicTypeIsEitherPromisedOrMarkedInternal() {
    assertThat(
            ArchitectureTest.MAIN.stream()
                .filter(type -> type.isTopLevelClass() && visible(type))
                .filter(type -> !type.isAnnotatedWith(API.class))
                .map(JavaClass::getName))
        .containsExactlyInAnyOrderElementsOf(promised);
  }

  @Test
  void nothingInARoomIsPromised() {
    assertThat(promised)
        .noneMatch(name -> ArchitectureTest.isInner(name.substring(0, name.lastIndexOf('.'))));
  }

  @Test
  void noPromisedSignatureNamesAnInternalType() {
    List<JavaMember> members =
        ArchitectureTest.MAIN.stream()
            .filter(this::isPromised)
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> visible(member) && !member.isAnnotatedWith(API.class))
            .filter(member -> !member.getModifiers().contains(JavaModifier.SYNTHETIC))
            .toList();

    assertThat(members).hasSizeGreaterThan(promised.size());
    assertThat(members.stream().filter(this::namesAnInternalType).map(JavaMember::getFullName))
        .isEmpty();
  }

  @Test
  void thisWouldNoticeAnInternalType() {
    JavaClass responder = ArchitectureTest.MAIN.get("io.rfprint.exchange.Responder");

    assertThat(responder.getConstructors())
        .anyMatch(made -> made.isAnnotatedWith(API.class) && namesAnInternalType(made));
  }

  private boolean namesAnInternalType(JavaMember member) {
    return member.getAllInvolvedRawTypes().stream()
        .map(JavaClass::getBaseComponentType)
        .anyMatch(type -> type.getName().startsWith("io.rfprint.") && !isPromised(type));
  }

  private boolean isPromised(JavaClass type) {
    return visible(type)
        && !type.isAnnotatedWith(API.class)
        && type.getEnclosingClass().map(this::isPromised).orElse(promised.contains(type.getName()));
  }

  private static boolean visible(HasModifiers declared) {
    return Stream.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED)
        .anyMatch(declared.getModifiers()::contains);
  }
}
