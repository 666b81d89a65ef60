package dev.orthant.spark.split;

import dev.orthant.dsl.resolve.Entity;
import dev.orthant.dsl.resolve.Indexing;
import dev.orthant.dsl.resolve.ResolvedTerm;
import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.SetTerm;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lists the terms directly inside a term or a declaration. It reads the records' components, so
 * that a form which the language gains later cannot hide a use of the table.
 */
final class Subterms {
  private Subterms() {}

  static List<ResolvedTerm> of(Object owner) {
    List<ResolvedTerm> found = new ArrayList<>();
    if (!(owner instanceof ScalarTerm.Dummy)) {
      addComponents(owner, found);
    }
    return found;
  }

  /** The declared name that a term reads directly, if any. */
  static @Nullable String nameRead(Object term) {
    if (term instanceof ScalarTerm.Reference reference) {
      return reference.name();
    } else if (term instanceof ScalarTerm.Cell cell) {
      return cell.table();
    } else if (term instanceof SetTerm.Rows rows) {
      return rows.table();
    }
    return term instanceof SetTerm.Named named ? named.name() : null;
  }

  private static void add(@Nullable Object part, List<ResolvedTerm> found) {
    if (part instanceof ResolvedTerm term) {
      found.add(term);
    } else if (part instanceof List<?> parts) {
      parts.forEach(each -> add(each, found));
    } else if (part instanceof Indexing indexing) {
      // The rest of an indexing only repeats these.
      for (Indexing.Entry entry : indexing.entries()) {
        add(entry.set(), found);
        add(entry.slice(), found);
      }
      add(indexing.condition(), found);
    } else if (part instanceof Record
        && part.getClass().getPackage() == Entity.class.getPackage()) {
      addComponents(part, found);
    }
  }

  private static void addComponents(Object owner, List<ResolvedTerm> found) {
    for (RecordComponent component : owner.getClass().getRecordComponents()) {
      try {
        add(component.getAccessor().invoke(owner), found);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("cannot read " + component, e);
      }
    }
  }
}
