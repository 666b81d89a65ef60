package dev.orthant.grammar.parse;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.orthant.grammar.source.Source;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading at the prompt. In the tables a bar is a line end. */
class StatementReaderTest {
  @Test
  void whatIsRightInAFileMeansTheSame() {
    for (String text : Cases.in("forms.txt").inputs()) {
      if (!text.contains("end;")) {
        assertEquals(Trees.ofStatements(text), read(text));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " is ",
      quoteCharacter = '`',
      textBlock =
          """
          2^10|x|f(x)                               is 2^10; x; f(x);
          var x|var y >= 0|minimize x + y|solve|x   is var x; var y >= 0; minimize x + y; solve; x;
          var x|  >= 0|  := 1                       is var x >= 0 := 1;
          minimize a|  - b|+ c                      is minimize a - b + c;
          minimize a|- b|- c;                       is minimize a - b - c;
          let a := 1|-a|(a + 1)                     is let a := 1; -a; (a + 1);
          display a,|b|c                            is display a, b; c;
          option seed 1|solve                       is option seed 1; solve;
          for {i in S} {|let a := i|solve|}|a       is for {i in S} { let a := i; solve; } a;
          if a then solve|else display a            is if a then solve; else display a;
          if a then let x := 1|else let x := 2      is if a then let x := 1; else let x := 2;
          a|not b|not in S                          is a; not b not in S;
          arc f from A|solve|arc g to A|  2|g       is arc f from A; solve; arc g to A 2; g;
          for {S} {|break|x|}                       is for {S} { break; x; }
          data|param n := 3|param a := 1 2|3 4;|n   is data; param n := 3; param a := 1 2 3 4; n;
          printf "%g\\n", 1|2                       is printf "%g\\n", 1; 2;
          x # why|y                                 is x; y;
          """)
  void aLineEndMayStandForASemicolon(String typed, String meant) {
    assertEquals(Trees.ofStatements(meant), read(typed.replace('|', '\n')));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 +",
        "f(1,|2",
        "minimize f:",
        "var x,",
        "sum {i in S}",
        "if a then",
        "for {i in S}",
        "for {i in S} {|solve;",
        "/* a",
        "data; param a := 1 2",
        "subject to",
        "param"
      })
  void anUnfinishedStatementAwaitsMore(String typed) {
    assertEquals("unfinished", read(typed.replace('|', '\n')));
  }

  @Test
  void aFaultSpoilsOnlyItsOwnStatement() {
    assertEquals("fault\n(Evaluate 1)\nfault\n(Var y _ [])", read("2x + 3\n1\nvar 3\nvar y"));
  }

  private static String read(String text) {
    StatementReader reader = StatementReader.atPrompt(Source.of("m", text + "\n"), 0, false);
    List<String> results = new ArrayList<>();
    for (Parsed parsed = reader.next(); parsed != null; parsed = reader.next()) {
      if (parsed instanceof Parsed.Complete complete) {
        results.add(Trees.of(complete.statement()));
      } else if (parsed instanceof Parsed.Faulty faulty) {
        results.add(faulty.unfinished() ? "unfinished" : "fault");
      }
    }
    return String.join("\n", results);
  }
}
