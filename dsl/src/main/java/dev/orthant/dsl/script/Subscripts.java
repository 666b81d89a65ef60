package dev.orthant.dsl.script;

import dev.orthant.grammar.parse.Syntax;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.DiagnosticException;
import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.tree.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A name with its subscripts as the language takes them: each a Double or a String. */
public record Subscripts(String name, List<Object> values) {

  /** Takes either a bare name and its subscripts, or a whole name such as {@code x[2,'north']}. */
  public static Subscripts named(String name, Object... subscripts) {
    return subscripts.length == 0 && name.indexOf('[') >= 0
        ? parse(name)
        : new Subscripts(name, of(name, Arrays.asList(subscripts)));
  }

  /** Converts one subscript of a name, or a list of them. */
  public static List<Object> of(String name, @Nullable Object key) {
    if (!(key instanceof List<?> tuple)) {
      return List.of(component(name, key));
    }
    List<Object> components = new ArrayList<>(tuple.size());
    for (Object component : tuple) {
      components.add(component(name, component));
    }
    return components;
  }

  /** What gives this scalar a Double or a String. */
  public Binding binding(Object value) {
    return values.isEmpty() ? new Binding.Scalar(value) : new Binding.Element(values, value);
  }

  /** The scalar as results name it. */
  @Override
  public String toString() {
    StringJoiner written = new StringJoiner(",", name + "[", "]").setEmptyValue(name);
    for (Object value : values) {
      written.add(
          value instanceof String text
              ? Literals.quote(text)
              : value.toString().replaceFirst("\\.0$", ""));
    }
    return written.toString();
  }

  private static Object component(String name, @Nullable Object given) {
    if (given instanceof Number number && !Double.isNaN(number.doubleValue())) {
      return number.doubleValue();
    } else if (given instanceof CharSequence || given instanceof Character) {
      return given.toString();
    } else if (given instanceof Enum<?> constant) {
      return constant.name();
    }
    String found =
        given == null || given instanceof Number
            ? String.valueOf(given)
            : "a value of type " + given.getClass().getSimpleName();
    throw error("expected a number or a string to index '" + name + "', but got " + found);
  }

  private static Subscripts parse(String written) {
    Expr parsed;
    try {
      parsed = Syntax.parseExpression(Source.of("name", written));
    } catch (DiagnosticException e) {
      throw malformed(written);
    }
    if (!(parsed instanceof Expr.Reference reference)) {
      throw malformed(written);
    }
    List<Object> values = new ArrayList<>();
    for (Expr subscript : reference.subscripts()) {
      values.add(literal(subscript, written));
    }
    return new Subscripts(reference.name().text(), values);
  }

  private static Object literal(Expr subscript, String written) {
    if (subscript instanceof Expr.Text text) {
      return text.value();
    } else if (subscript instanceof Expr.Reference word && word.subscripts().isEmpty()) {
      return word.name().text(); // A shell takes the quotes off x['north'].
    } else if (subscript instanceof Expr.Numeral numeral) {
      return numeral.value();
    } else if (subscript instanceof Expr.Negation negation
        && negation.operand() instanceof Expr.Numeral numeral) {
      return -numeral.value();
    }
    throw malformed(written);
  }

  private static RuntimeException malformed(String written) {
    return error("expected a name such as x[3] or x['north',2], but got " + written);
  }

  private static DiagnosticException error(String message) {
    return Diagnostic.error(null, message).toException();
  }
}
