package dev.orthant.cli.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesugaringTest {
  private static final List<Class<?>> HOSTS = List.of(Lambdas.class, Lambdas.Scale.class);

  @TempDir Path folder;

  @Test
  void everyKindOfLambdaGivesTheSameResultAsAClass() throws Exception {
    Path jar = folder.resolve("lambdas.jar");
    try (FileSystem files = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      for (Class<?> host : HOSTS) {
        Path file = files.getPath(fileOf(host));
        Files.createDirectories(file.getParent());
        Files.write(file, bytesOf(host));
      }
    }
    Desugaring.main(new String[] {jar.toString()});
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      Object plain = loader.loadClass(Lambdas.class.getName()).getConstructor().newInstance();
      assertEquals(new Lambdas().get(), ((Supplier<?>) plain).get());
      for (Class<?> host : HOSTS) {
        try (InputStream rewritten = loader.getResourceAsStream(fileOf(host))) {
          assertTrue(linksLambdas(bytesOf(host)));
          assertFalse(linksLambdas(rewritten.readAllBytes()));
        }
      }
    }
  }

  @Test
  void aSecondPassChangesNothing() throws IOException {
    for (byte[] made : Desugaring.desugar(bytesOf(Lambdas.class)).values()) {
      assertEquals(Map.of(), Desugaring.desugar(made));
    }
  }

  private static boolean linksLambdas(byte[] bytes) {
    return new String(bytes, ISO_8859_1).contains("metafactory");
  }

  private static String fileOf(Class<?> type) {
    return type.getName().replace('.', '/') + ".class";
  }

  private static byte[] bytesOf(Class<?> type) throws IOException {
    try (InputStream in = type.getClassLoader().getResourceAsStream(fileOf(type))) {
      return in.readAllBytes();
    }
  }
}
