package dev.orthant.grammar.parse;

import dev.orthant.grammar.antlr.OrthantParser.ColumnInContext;
import dev.orthant.grammar.antlr.OrthantParser.ColumnOutContext;
import dev.orthant.grammar.antlr.OrthantParser.KeyContext;
import dev.orthant.grammar.antlr.OrthantParser.TableInContext;
import dev.orthant.grammar.antlr.OrthantParser.TableOutContext;
import dev.orthant.grammar.antlr.OrthantParser.TransferContext;
import dev.orthant.grammar.antlr.OrthantParser.ValueContext;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import java.util.ArrayList;
import java.util.List;

/** Builds the {@code table} statements of AMPL and MathProg, which read and write CSV files. */
final class TableTransfers {
  private static final String MATHPROG_DRIVER = "CSV";

  private TableTransfers() {}

  static Command build(TransferContext rule, Span span) {
    TableInContext in = rule.tableIn();
    if (in == null) {
      return out(rule.tableOut(), span);
    }
    List<Expr> arguments = values(in.value());
    List<Identifier> keys = new ArrayList<>();
    for (KeyContext key : in.key()) {
      keys.add(((Lexeme) key.stop).identifier());
    }
    List<Command.ColumnIn> columns = new ArrayList<>();
    for (ColumnInContext column : in.columnIn()) {
      Identifier heading = Lexeme.of(column.getChild(column.TILDE() == null ? 0 : 2)).identifier();
      columns.add(new Command.ColumnIn(Lexeme.first(column).identifier(), heading));
    }
    return new Command.TableIn(
        Lexeme.of(rule.NAME()).identifier(),
        file(arguments),
        arguments.get(0) instanceof Expr.Text driver && driver.value().equals(MATHPROG_DRIVER),
        in.set == null ? null : ((Lexeme) in.set).identifier(),
        List.copyOf(keys),
        List.copyOf(columns),
        span);
  }

  private static Command out(TableOutContext rule, Span span) {
    List<Command.ColumnOut> columns = new ArrayList<>();
    for (ColumnOutContext column : rule.columnOut()) {
      Expr value = Folded.in(column);
      String heading =
          column.TILDE() != null
              ? ((Lexeme) column.stop).identifier().text()
              : value instanceof Expr.Reference name ? name.name().text() : value.span().text();
      columns.add(new Command.ColumnOut(value, heading));
    }
    return new Command.TableOut(
        Primaries.indexing(rule.indexing()),
        file(values(rule.value())),
        List.copyOf(columns),
        span);
  }

  private static List<Expr> values(List<ValueContext> rules) {
    List<Expr> values = new ArrayList<>();
    for (ValueContext rule : rules) {
      values.add(Folded.in(rule));
    }
    return values;
  }

  /** The file, from a list that is a file alone or a driver for CSV and then a file. */
  private static Expr file(List<Expr> arguments) {
    Expr first = arguments.get(0);
    boolean csv =
        first instanceof Expr.Text driver
            && (driver.value().equalsIgnoreCase("csv") || driver.value().equals("amplcsv"));
    if (csv == (arguments.size() == 1)) {
      throw DataSyntaxErrors.badDriver(first.span()).toException();
    } else if (arguments.size() > 2) {
      throw DataSyntaxErrors.driverOptions(arguments.get(2).span()).toException();
    }
    return arguments.get(arguments.size() - 1);
  }
}
