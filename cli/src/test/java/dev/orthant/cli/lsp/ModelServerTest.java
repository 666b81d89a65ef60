package dev.orthant.cli.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.orthant.cli.display.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import org.junit.jupiter.api.Test;

class ModelServerTest {
  private static final String INITIALIZE =
      "{'jsonrpc':'2.0','id':1,'method':'initialize','params':{'capabilities':{}}}";
  private static final String SHUTDOWN = "{'jsonrpc':'2.0','id':2,'method':'shutdown'}";
  private static final String EXIT = "{'jsonrpc':'2.0','method':'exit'}";

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private boolean serve(String... messages) {
    StringBuilder input = new StringBuilder();
    for (String message : messages) {
      input.append("Content-Length: " + message.length() + "\r\n\r\n" + message.replace('\'', '"'));
    }
    ByteArrayInputStream in = new ByteArrayInputStream(input.toString().getBytes(UTF_8));
    return ModelServer.serve(in, Console.plain(out, err), "1.2.3");
  }

  @Test
  void theOutputIsTheProtocolAlone() {
    assertTrue(serve(INITIALIZE, SHUTDOWN, EXIT));
    assertTrue(out.toString(UTF_8).matches("(Content-Length: \\d+\r\n\r\n\\{[^\r\n]*}){2}"));
    assertEquals("", err.toString(UTF_8));
  }

  @Test
  void itEndsWithItsInput() {
    assertFalse(serve(INITIALIZE));
  }

  @Test
  void aMalformedMessageIsReportedWithNoStackTrace() {
    assertTrue(serve(INITIALIZE, "{'jsonrpc':", SHUTDOWN, EXIT));
    assertTrue(err.toString(UTF_8).startsWith("warning: "));
    assertFalse(err.toString(UTF_8).contains("\tat "));
  }
}
