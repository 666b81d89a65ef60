package dev.orthant.cli.lsp;

import dev.orthant.cli.lsp.Occurrence.Role;
import dev.orthant.grammar.parse.PartialParse;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import dev.orthant.grammar.tree.Attribute;
import dev.orthant.grammar.tree.Command;
import dev.orthant.grammar.tree.Data;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Expr;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.grammar.tree.Statement;
import dev.orthant.tooling.ModelDraft;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lists the names in a draft, each with the dummies in force around it.
 *
 * <p>The tree is made of records, and one rule holds in all of them: a component that is declared
 * as an indexing governs the components after it. So the walk goes by reflection, and only the
 * nodes that hold other words than plain uses of names need a case here.
 */
final class NameWalker {
  private record Component(Method accessor, boolean governs) {}

  private static final ClassValue<List<Component>> COMPONENTS =
      new ClassValue<>() {
        @Override
        protected List<Component> computeValue(Class<?> type) {
          List<Component> components = new ArrayList<>();
          for (RecordComponent component : type.getRecordComponents()) {
            String declared = component.getGenericType().getTypeName();
            if (component.getType() != Span.class && !component.getType().isPrimitive()) {
              boolean governs = declared.contains(Expr.Indexing.class.getName());
              components.add(new Component(component.getAccessor(), governs));
            }
          }
          return components;
        }
      };

  private final ModelDraft draft;
  private final List<Occurrence> found = new ArrayList<>();
  private final Set<Source> entered = new HashSet<>();
  private @Nullable Statement current;
  private boolean solved;

  private NameWalker(ModelDraft draft) {
    this.draft = draft;
  }

  static List<Occurrence> occurrences(ModelDraft draft) {
    NameWalker walker = new NameWalker(draft);
    walker.file(draft.files().get(0), null);
    walker.nameBareObjectives();
    return walker.found;
  }

  /** {@code minimize cost;} declares the name, if nothing else does and some variable fills it. */
  private void nameBareObjectives() {
    for (int k = 0; k < found.size(); k++) {
      Occurrence word = found.get(k);
      if (word.tree() instanceof Declaration.Objective objective
          && objective.name() == null
          && objective.body().span().equals(word.span())
          && occurs(word.text(), Role.FILLED)
          && !occurs(word.text(), Role.DECLARED)) {
        found.set(k, new Occurrence(word.name(), Role.DECLARED, null, word.statement(), objective));
      }
    }
  }

  private boolean occurs(String name, Role role) {
    return found.stream().anyMatch(other -> other.role() == role && other.text().equals(name));
  }

  private void file(@Nullable PartialParse file, @Nullable LocalName scope) {
    if (file != null && entered.add(file.source())) {
      walk(file.statements(), scope);
      file.broken().forEach(broken -> found.addAll(BrokenStatement.occurrences(broken, scope)));
    }
  }

  private void walk(@Nullable Object node, @Nullable LocalName scope) {
    if (node instanceof List<?> nodes) {
      nodes.forEach(each -> walk(each, scope));
    } else if (node instanceof Statement statement) {
      Requests.stopIfCancelled();
      Statement outer = current;
      current = statement;
      statement(statement, scope);
      current = outer;
    } else if (node instanceof Identifier name) {
      add(name, roleOfBareName(), scope);
    } else if (node instanceof Expr.Reference reference) {
      reference(reference, Role.USED, scope);
    } else if (node instanceof Expr.Call call) {
      add(call.function(), Role.CALLED, scope);
      walk(call.arguments(), scope);
    } else if (node instanceof Expr.Field field) {
      walk(field.target(), scope);
    } else if (node instanceof Expr.Indexing set) {
      enter(set, scope);
    } else if (node instanceof Attribute.Coefficient coefficient) {
      LocalName inside = enter(coefficient.indexing(), scope);
      reference(coefficient.row(), Role.FILLED, inside);
      walk(coefficient.factor(), inside);
    } else if (node instanceof Record other) {
      components(other, scope);
    }
  }

  /** Outside an expression, a name is one that its statement declares, fills or resets. */
  private Role roleOfBareName() {
    if (current instanceof Declaration) {
      return Role.DECLARED;
    }
    return current instanceof Data && !solved ? Role.FILLED : Role.ASSIGNED;
  }

  private void statement(Statement statement, @Nullable LocalName scope) {
    solved |= statement instanceof Command.Solve;
    if (statement instanceof Declaration.Def def) {
      def(def, scope);
    } else if (statement instanceof Declaration.Table table) {
      walk(table.name(), scope);
    } else if (statement instanceof Command.Let let && let.target() instanceof Expr.Reference to) {
      assignment(let.indexing(), to, let.value(), scope);
    } else if (statement instanceof Command.Fix fix) {
      assignment(fix.indexing(), fix.target(), fix.value(), scope);
    } else if (statement instanceof Command.TableIn table) {
      tableIn(table, scope);
    } else if (statement instanceof Command.Include include) {
      file(draft.contents(include), scope);
    } else if (!(statement instanceof Command.Option
        || statement instanceof Command.Foreign
        || statement instanceof Command.ReadTable)) {
      components((Record) statement, scope);
    }
  }

  private void def(Declaration.Def def, @Nullable LocalName scope) {
    walk(def.name(), scope);
    LocalName inside = null;
    for (Identifier parameter : def.parameters()) {
      inside = bind(parameter, def.span(), "", inside);
    }
    walk(def.body(), inside);
  }

  private void assignment(
      Expr.@Nullable Indexing indexing,
      Expr.Reference target,
      @Nullable Expr value,
      @Nullable LocalName scope) {
    LocalName inside = enter(indexing, scope);
    reference(target, Role.ASSIGNED, inside);
    walk(value, inside);
  }

  private void tableIn(Command.TableIn table, @Nullable LocalName scope) {
    walk(table.file(), scope);
    walk(table.set(), scope);
    for (Command.ColumnIn column : table.columns()) {
      boolean namesBoth = column.param().equals(column.heading());
      add(column.param(), namesBoth ? Role.COLUMN : Role.ASSIGNED, scope);
    }
  }

  private void reference(Expr.Reference reference, Role role, @Nullable LocalName scope) {
    add(reference.name(), role, scope);
    walk(reference.subscripts(), scope);
  }

  private void components(Record node, @Nullable LocalName scope) {
    for (Component component : COMPONENTS.get(node.getClass())) {
      Object value;
      try {
        value = component.accessor.invoke(node);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("the tree hides " + component.accessor, e);
      }
      if (!component.governs) {
        walk(value, scope);
      } else if (value instanceof List<?> indexings) {
        for (Object indexing : indexings) {
          scope = enter((Expr.Indexing) indexing, scope);
        }
      } else {
        scope = enter((Expr.Indexing) value, scope);
      }
    }
  }

  /** Returns the scope inside an indexing. In a tuple, a dummy already in force selects a slice. */
  private @Nullable LocalName enter(Expr.@Nullable Indexing indexing, @Nullable LocalName scope) {
    if (indexing == null) {
      return scope;
    }
    for (Expr.Entry entry : indexing.entries()) {
      LocalName before = scope;
      boolean alone = entry.pattern().size() == 1;
      String over = alone && entry.value() instanceof Expr.Reference set ? set.name().text() : "";
      for (Expr component : entry.pattern()) {
        if (component instanceof Expr.Reference dummy
            && dummy.subscripts().isEmpty()
            && (alone || LocalName.find(before, dummy.name().text()) == null)) {
          scope = bind(dummy.name(), indexing.span(), over, scope);
        } else {
          walk(component, before);
        }
      }
      walk(entry.value(), before);
    }
    walk(indexing.condition(), scope);
    return scope;
  }

  /** A name that one binder repeats is an error, and counts here as one name. */
  private @Nullable LocalName bind(
      Identifier name, Span binder, String over, @Nullable LocalName scope) {
    LocalName earlier = LocalName.find(scope, name.text());
    boolean repeated = earlier != null && earlier.binder.equals(binder);
    LocalName inside = repeated ? scope : new LocalName(name, binder, over, scope);
    add(name, Role.USED, inside);
    return inside;
  }

  /** The parser supplies some names that nobody wrote, such as the flow of a bare node. */
  private void add(Identifier name, Role role, @Nullable LocalName scope) {
    if (name.span().text().equals(name.text())) {
      Statement statement = Objects.requireNonNull(current);
      found.add(new Occurrence(name, role, scope, statement.span(), statement));
    }
  }
}
