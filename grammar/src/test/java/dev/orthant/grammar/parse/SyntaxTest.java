package dev.orthant.grammar.parse;

import static java.util.Comparator.comparing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.tree.Data;
import dev.orthant.grammar.tree.Statement;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxTest {
  @Test
  void everyFormHasItsTree() throws IOException {
    Cases.in("forms.txt").verify(Trees::ofStatements);
  }

  @Test
  void everyMistakeHasItsMessage() throws IOException {
    Cases.in("mistakes.txt")
        .verify(
            text ->
                assertThrows(DiagnosticException.class, () -> Trees.ofStatements(text), text)
                    .getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " is ",
      textBlock =
          """
          -x^2                               is -(x^2)
          a^b^c                              is a^(b^c)
          a**b                               is a^b
          x^-2*y                             is (x^(-2))*y
          -a*b + +c                          is ((-a)*b) + c
          a + b div c mod d                  is a + (b div c mod d)
          sum {i in S} a*b/c + d             is (sum {i in S} (a*b/c)) + d
          a*sum {i in S} b*c - d             is (a*(sum {i in S} (b*c))) - d
          -prod {i in S} a^2                 is -(prod {i in S} (a^2))
          1..n - 1 by k + 1                  is 1..(n - 1) by (k + 1)
          A union B inter C cross 1..n       is A union (B inter (C cross (1..n)))
          i + 1 in A diff B                  is (i + 1) in (A diff B)
          a = i in S                         is a == (i in S)
          not a < b and c or d               is ((not (a < b)) and c) or d
          !a && b || c != d                  is (not a) and b or (c <> d)
          i not in S                         is not (i in S)
          a + if b then c + d else e + f     is a + (if b then (c + d) else (e + f))
          if a then if b then c else d       is if a then (if b then c else d)
          if a or b then c else d or e       is if (a or b) then c else (d or e)
          exists {i in S} a > 0 and b or c   is (exists {i in S} ((a > 0) and b)) or c
          a & b + c                          is a & (b + c)
          1.0D+3 + .5 + 2. + 1d-2            is 1000 + 0.5 + 2 + 0.01
          a /* b */ + c # d                  is a + c
          """)
  void precedenceNeedsNoBrackets(String plain, String bracketed) {
    assertEquals(Trees.ofExpression(bracketed), Trees.ofExpression(plain));
  }

  @Test
  void lineEndsAndMarksOfOtherSystemsChangeNothing() {
    assertEquals(
        Trees.ofStatements("var x; # a\nvar y; # b\nvar z;"),
        Trees.ofStatements("\uFEFFvar x; # a\r\nvar y; # b\rvar\u00A0z;;\u001A"));
  }

  @Test
  void aModelIsNotReadPastItsFirstSolve() {
    List<Statement> statements =
        Syntax.parseToSolve(Source.of("m", "var x; solve; display $odd ]"));
    assertEquals("[(Var x _ []) (Solve _)]", Trees.of(statements));
  }

  @Test
  void dataThatEndsAFileComesBeforeTheCommandsThatNeedIt() {
    assertEquals(
        Trees.ofStatements(
            "param a; data; param a := 1; print a; param b; var x; data; param b := 2; solve;"),
        Trees.ofStatements(
            "param a; print a; param b; var x; solve; data; param b := 2; param a := 1; end;"));
  }

  @Test
  void aTableOfDataTakesItsLaterDeclarationsAlong() {
    assertEquals(
        Trees.ofStatements("set S; param a {S}; data; param: S: a := x 1; solve; param b;"),
        Trees.ofStatements("set S; solve; param b; param a {S}; data; param: S: a := x 1;"));
  }

  @Test
  void aModelIsGivenTheDataThatEndsItsFile() {
    String head = "param a; solve; display $odd; data; param a := 1;";
    assertEquals(
        "[(Param a _ []) (Values a _ [(Run <1>)]) (Solve _)]",
        Trees.of(Syntax.parseToSolve(Source.of("m", head))));
    for (String command : List.of("solve;", "solve > $odd;")) {
      assertEquals(
          "[(Param a _ []) (Solve _)]",
          Trees.of(Syntax.parseToSolve(Source.of("m", head + command))));
    }
    assertThrows(
        DiagnosticException.class,
        () -> Syntax.parseToSolve(Source.of("m", head + "param a := [1;")));
  }

  @Test
  void dataStaysInPlaceInAScript() {
    for (String text :
        List.of(
            "param a; solve; data; param a := 1; solve;",
            "param a; data; param a := 1; solve; data; param a := 2;")) {
      List<Statement> statements = Syntax.parse(Source.of("m", text));
      assertEquals(
          statements.stream().sorted(comparing(s -> s.span().start())).toList(), statements);
    }
  }

  @Test
  void aDataFileBeginsInDataMode() {
    assertEquals(
        "[(Values a _ [(Run <1 -2>)])]",
        Trees.of(Syntax.parseData(Source.of("m", "param a := 1 -2;"))));
  }

  @Test
  void columnsCountCodePoints() {
    Statement second = Syntax.parse(Source.of("m", "#\nvar 𝛼; var β;")).get(1);
    assertEquals("m:2:8", second.span().toString());
  }

  @Property(tries = 500, seed = "1")
  void aWrittenNumberReadsBackToTheSameBits(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    for (double number : new double[] {Double.isNaN(value) ? -0.0 : value, (double) bits}) {
      String data = "param a := " + Literals.numeral(number) + ";";
      Data.Values parsed = (Data.Values) Syntax.parseData(Source.of("m", data)).get(0);
      assertEquals(number, ((Data.Run) parsed.blocks().get(0)).items().number(0));
    }
  }
}
