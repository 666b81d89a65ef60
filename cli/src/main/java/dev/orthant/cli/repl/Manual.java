package dev.orthant.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.cli.display.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The pages of {@code :help}. In manual.txt a line {@code == a b} begins the page on a and b. */
public final class Manual {
  private static final Map<String, String> PAGES = read();

  private Manual() {}

  static String overview() {
    return Objects.requireNonNull(PAGES.get("help"));
  }

  static Set<String> topics() {
    return Collections.unmodifiableSet(PAGES.keySet());
  }

  /** The page on a topic, which may be written as {@code :save} or {@code exp()} too. */
  public static @Nullable String page(String topic) {
    return PAGES.get(topic.replaceAll("^:|\\(.*| .*", ""));
  }

  private static Map<String, String> read() {
    Map<String, String> pages = new TreeMap<>();
    try (InputStream in = Objects.requireNonNull(Manual.class.getResourceAsStream("manual.txt"))) {
      String text = new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
      for (String page : text.substring("== ".length()).split("\n== ", -1)) {
        int headingEnd = page.indexOf('\n');
        for (String topic : page.substring(0, headingEnd).split(" ", -1)) {
          pages.put(topic, page.substring(headingEnd + 1).stripTrailing() + "\n");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    pages.put("topics", Text.paragraph(String.join(" ", pages.keySet()), "", 80));
    return pages;
  }
}
