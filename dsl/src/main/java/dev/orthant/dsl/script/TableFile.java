package dev.orthant.dsl.script;

import dev.orthant.dsl.data.AssignedData;
import dev.orthant.dsl.data.LoadedTable;
import dev.orthant.dsl.fault.DataErrors;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.table.TableReader;
import dev.orthant.table.column.Table;
import dev.orthant.table.column.TableException;
import dev.orthant.table.column.TableOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The file of a table, which is read once, when it is first needed. */
final class TableFile implements AssignedData.TableSource {
  private final Declaration.Table declaration;
  private final TableOptions format;
  private final FileAccess access;

  /** The file that was bound in place of the declaration's, if one was. */
  private final @Nullable Path bound;

  private @Nullable Table table;

  TableFile(Declaration.Table declaration, FileAccess access, @Nullable Path bound) {
    this.declaration = declaration;
    this.access = access;
    this.bound = bound;
    TableOptions stated = TableOptions.DETECT;
    for (Declaration.TableOption option : declaration.options()) {
      try {
        stated = stated.with(option.name().text(), option.value().value());
      } catch (TableException e) {
        throw LoadedTable.placed(e, option.value().span());
      }
    }
    format = stated;
  }

  @Override
  public synchronized Table read() {
    if (table == null) {
      Expr.Text written = declaration.file();
      try {
        if (bound != null) {
          table = TableReader.read(bound, bound.toString(), format);
        } else if (written != null) {
          table = TableReader.read(access.open(written), written.value(), format);
        } else {
          throw DataErrors.noRows(declaration.name().span(), declaration.name().text())
              .toException();
        }
      } catch (TableException e) {
        throw LoadedTable.placed(
            e, bound != null || written == null ? declaration.name().span() : written.span());
      }
    }
    return table;
  }

  @Override
  public @Nullable Path file() {
    Expr.Text written = declaration.file();
    return bound != null || written == null || access == FileAccess.NONE
        ? bound
        : access.locate(written);
  }
}
