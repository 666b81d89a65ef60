package dev.orthant.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The build makes a folder for each library that it bundles, and fills it with the notices in that
 * library's jar. So a new dependency fails here until the index accounts for it.
 */
class NoticesTest {
  private static final Path NOTICES = Path.of("target/classes/META-INF/licenses");
  private static final Pattern LINK = Pattern.compile("]\\((.+?)\\)");

  @Test
  void everyBundledLibraryHasItsLicence() throws IOException {
    assumeTrue(System.getProperty("surefire.test.class.path") != null, "Maven gathers the notices");
    List<String> index = Files.readAllLines(NOTICES.resolve("README.md"));
    List<Path> libraries = list(NOTICES).stream().filter(Files::isDirectory).toList();
    assertFalse(libraries.isEmpty());
    for (Path library : libraries) {
      String name = "`" + library.getFileName() + "`";
      String row = index.stream().filter(line -> line.contains(name)).findFirst().orElse("");
      assertFalse(row.isEmpty(), name + " needs a row in META-INF/licenses/README.md");
      if (list(library).stream().noneMatch(NoticesTest::isLicence)) {
        Matcher link = LINK.matcher(row);
        assertTrue(
            link.find() && Files.size(NOTICES.resolve(link.group(1))) > 0,
            name + " ships no licence, so its row must link to the text");
      }
    }
  }

  private static boolean isLicence(Path file) {
    return file.getFileName().toString().startsWith("LICENSE");
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
