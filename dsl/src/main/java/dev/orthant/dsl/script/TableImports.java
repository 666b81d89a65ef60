package dev.orthant.dsl.script;

import dev.orthant.dsl.data.Context;
import dev.orthant.dsl.data.LoadedTable;
import dev.orthant.dsl.data.TableImport;
import dev.orthant.dsl.fault.TransferErrors;
import dev.orthant.grammar.source.Diagnostic;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.table.TableReader;
import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableException;
import dev.orthant.table.column.TableOptions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The {@code table … IN} statements that have been met, for {@code read table} to carry out. */
final class TableImports {
  private final Map<String, Command.TableIn> declared = new HashMap<>();
  private final FileAccess access;
  private final Set<Path> filesRead;

  TableImports(FileAccess access, Set<Path> filesRead) {
    this.access = access;
    this.filesRead = filesRead;
  }

  /** Returns the warnings of reading the file, if the statement reads it at once. */
  List<Diagnostic> declare(Command.TableIn statement, Locals locals, Context context) {
    declared.put(statement.name().text(), statement);
    return statement.atOnce() ? read(statement.name(), locals, context) : List.of();
  }

  List<Diagnostic> read(Identifier name, Locals locals, Context context) {
    Command.TableIn statement = declared.get(name.text());
    if (statement == null) {
      throw TransferErrors.unknownTable(name).toException();
    }
    Span span = statement.file().span();
    if (!(locals.item(statement.file(), context) instanceof String written)) {
      throw TransferErrors.fileNameNeeded(span).toException();
    }
    Path file = access.open(new Expr.Text(written, span));
    filesRead.add(file);
    try {
      Table table = TableReader.read(file, written, TableOptions.DETECT);
      double cells = (double) table.rows() * (statement.keys().size() + statement.columns().size());
      context.budget().tick(context.budget().visit(cells, span), span);
      return TableImport.apply(statement, table, context.state());
    } catch (TableException e) {
      throw LoadedTable.placed(e, span);
    }
  }
}
