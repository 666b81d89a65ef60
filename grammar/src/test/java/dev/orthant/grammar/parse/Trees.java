package dev.orthant.grammar.parse;

import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Items;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.StringJoiner;

/** A syntax tree as text, without its spans, so that trees can be compared and read. */
final class Trees {
  private Trees() {}

  static String ofStatements(String text) {
    StringJoiner lines = new StringJoiner("\n");
    Syntax.parse(Source.of("m.opt", text)).forEach(statement -> lines.add(of(statement)));
    return lines.toString();
  }

  static String ofExpression(String text) {
    return of(Syntax.parseExpression(Source.of("m.opt", text)));
  }

  static String of(Object node) {
    if (node == null) {
      return "_";
    } else if (node instanceof Identifier name) {
      return name.text();
    } else if (node instanceof Expr.Reference plain && plain.subscripts().isEmpty()) {
      return plain.name().text();
    } else if (node instanceof Expr.Numeral numeral) {
      return Literals.numeral(numeral.value());
    } else if (node instanceof Expr.Text text) {
      return Literals.quote(text.value());
    } else if (node instanceof Items items) {
      return items(items);
    } else if (node instanceof List<?> list) {
      StringJoiner elements = new StringJoiner(" ", "[", "]");
      list.forEach(element -> elements.add(of(element)));
      return elements.toString();
    }
    return node instanceof Record record ? components(record) : node.toString();
  }

  private static String items(Items items) {
    StringJoiner text = new StringJoiner(" ", "<", ">");
    for (int i = 0; i < items.size(); i++) {
      text.add(
          switch (items.kind(i)) {
            case NUMBER -> Literals.numeral(items.number(i));
            case TEXT -> Literals.quote(items.text(i));
            case DOT, STAR -> items.text(i);
          });
    }
    return text.toString();
  }

  private static String components(Record record) {
    StringJoiner text = new StringJoiner(" ", "(" + record.getClass().getSimpleName() + " ", ")");
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      try {
        if (component.getType() != Span.class) {
          text.add(of(component.getAccessor().invoke(record)));
        }
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(component.toString(), e);
      }
    }
    return text.toString();
  }
}
