package dev.orthant.grammar.parse;

import static dev.orthant.grammar.antlr.OrthantLexer.*;

import dev.orthant.grammar.antlr.OrthantParser.ColumnsContext;
import dev.orthant.grammar.antlr.OrthantParser.DataBlockContext;
import dev.orthant.grammar.antlr.OrthantParser.DataContext;
import dev.orthant.grammar.antlr.OrthantParser.FallbackContext;
import dev.orthant.grammar.antlr.OrthantParser.ItemsContext;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Data;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Items;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds data statements from their parse trees. */
final class DataStatements {
  private DataStatements() {}

  static Data build(DataContext rule) {
    Span span = Lexeme.span(rule);
    List<DataBlockContext> body = rule.dataBlock();
    if (rule.columns() != null) {
      return columns(rule, blocks(body), span);
    }
    Identifier name = Lexeme.of(rule.NAME()).identifier();
    if (rule.SET() == null) {
      return new Data.Values(name, fallback(rule.fallback()), blocks(body), span);
    }
    if (typeAt(body, 0) == OPEN_BRACKET) {
      return new Data.Members(name, items(body.get(0)), blocks(body.subList(1, body.size())), span);
    }
    return new Data.Members(name, null, blocks(body), span);
  }

  private static Data columns(DataContext rule, List<Data.Block> blocks, Span span) {
    ColumnsContext head = rule.columns();
    List<ItemsContext> lists = head.items();
    Identifier set = null;
    if (lists.size() == 2) {
      List<Identifier> sets = names(lists.get(0));
      if (sets.size() > 1) {
        throw DataSyntaxErrors.severalSets(sets.get(1).span()).toException();
      }
      set = sets.get(0);
    }
    Items fallback = fallback(head.fallback() != null ? head.fallback() : rule.fallback());
    return new Data.Columns(set, names(lists.get(lists.size() - 1)), fallback, blocks, span);
  }

  private static List<Identifier> names(ItemsContext list) {
    Items items = ItemRun.in(list);
    List<Identifier> names = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      if (items.kind(i) != Items.Kind.TEXT) {
        throw DataSyntaxErrors.columnNeedsName(items.span(i)).toException();
      }
      names.add(new Identifier(items.text(i), items.span(i)));
    }
    return List.copyOf(names);
  }

  private static @Nullable Items fallback(@Nullable FallbackContext rule) {
    return rule == null ? null : ItemRun.in(rule);
  }

  private static List<Data.Block> blocks(List<DataBlockContext> body) {
    List<Data.Block> blocks = new ArrayList<>();
    boolean transposed = false;
    int at = 0;
    while (at < body.size()) {
      DataBlockContext part = body.get(at);
      int type = typeAt(body, at);
      // After (tr) the colon before the column labels may be left out.
      boolean bareHeader =
          type == WORD && typeAt(body, at - 1) == TRANSPOSE && typeAt(body, at + 1) == ASSIGN;
      at += bareHeader ? 2 : 1;
      if (type == COLON || bareHeader) {
        DataBlockContext rows = typeAt(body, at) == WORD ? body.get(at++) : null;
        blocks.add(grid(transposed, part, rows));
      } else if (type == WORD) {
        blocks.add(new Data.Run(items(part)));
      } else if (type == TRANSPOSE) {
        transposed = true;
      } else if (type != ASSIGN) {
        blocks.add(new Data.Slice(items(part), Lexeme.span(part)));
        transposed &= typeAt(body, at - 2) == TRANSPOSE;
      }
    }
    return List.copyOf(blocks);
  }

  private static Data.Block grid(
      boolean transposed, DataBlockContext header, @Nullable DataBlockContext rows) {
    Span span = Lexeme.span(header);
    return rows == null
        ? new Data.Grid(transposed, items(header), new Items.Builder(span.source()).build(), span)
        : new Data.Grid(transposed, items(header), items(rows), span.to(Lexeme.span(rows)));
  }

  private static Items items(DataBlockContext part) {
    return ItemRun.in(part.items() != null ? part.items() : part.template());
  }

  /** The type of the first token of a block, with {@code WORD} for any item. */
  private static int typeAt(List<DataBlockContext> body, int index) {
    if (index < 0 || index >= body.size()) {
      return EOF;
    }
    Lexeme first = Lexeme.first(body.get(index));
    return ItemRun.isItem(first) ? WORD : first.getType();
  }
}
