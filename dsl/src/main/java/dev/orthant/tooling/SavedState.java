package dev.orthant.tooling;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.orthant.dsl.data.RandomSeed;
import dev.orthant.dsl.script.Environment;
import dev.orthant.dsl.script.Locals;
import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.tree.Attribute;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Identifier;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a session as an ordinary model, so that it opens wherever a model does, in this release
 * and in later ones. Every number reads back to the same bits.
 *
 * <p>The order is: declarations; the random seed; data, which is checked only when it is used;
 * {@code let} for what data cannot override; {@code fix} and {@code drop}; the problem and the
 * objective.
 */
final class SavedState {
  /** Raise this if a file comes to need what earlier releases would misread. */
  static final int FORMAT = 1;

  private static final String MARK = "# Orthant saved state, format ";
  private static final Pattern FIRST_LINE = Pattern.compile("\\W{0,3}?" + MARK + "(\\d{1,9})");

  private final Environment environment;
  private final Path folder;
  private final Appendable out;

  SavedState(Environment environment, Path folder, Appendable out) {
    this.environment = environment;
    this.folder = folder;
    this.out = out;
  }

  /** The format that a file's first line states, or 0 if it states none or cannot be read. */
  static int formatOf(Path file) {
    if (!Files.isRegularFile(file)) {
      return 0;
    }
    try (InputStream in = Files.newInputStream(file)) {
      Matcher mark = FIRST_LINE.matcher(new String(in.readNBytes(64), ISO_8859_1));
      return mark.lookingAt() ? Integer.parseInt(mark.group(1)) : 0;
    } catch (IOException unreadable) {
      return 0;
    }
  }

  void write() throws IOException {
    out.append(MARK + FORMAT + "\n\n");
    List<Entry> given = new ArrayList<>();
    for (Declaration declaration : environment.declarations()) {
      out.append(declaration instanceof Declaration.Table table ? text(table) : declaration.text());
      out.append('\n');
      Identifier name = declaration.name();
      if (name != null
          && !(declaration instanceof Declaration.Def
              || declaration instanceof Declaration.Table)) {
        given.add(
            new Entry(
                declaration,
                name.text(),
                new Queries(environment.context(), Locals.NONE).supplied(name.text())));
      }
    }
    writeSeed(environment.seed());
    out.append("\ndata;\n");
    for (Entry one : given) {
      writeData(one);
    }
    out.append("model;\n\n");
    for (Entry one : given) {
      writeLets(one);
    }
    for (Entry one : given) {
      writeFlags(one);
    }
    if (environment.chosenProblem() != null) {
      out.append("problem " + environment.chosenProblem() + ";\n");
    }
    if (environment.chosenObjective() != null) {
      out.append("objective " + environment.chosenObjective() + ";\n");
    }
  }

  /** Random data is not written out, since the same seed and resets draw it again. */
  private void writeSeed(RandomSeed seed) throws IOException {
    if (seed.value() != RandomSeed.DEFAULT.value()) {
      out.append("option randseed " + seed.value() + ";\n");
    }
    for (Map.Entry<String, Integer> reset : seed.resets().entrySet()) {
      if (environment.names().contains(reset.getKey())) {
        out.append("for {1.." + reset.getValue() + "} reset data " + reset.getKey() + ";\n");
      }
    }
  }

  private record Entry(Declaration declaration, String name, SavedValues supplied) {
    /**
     * Whether the declaration has a value or a dual of its own, which only {@code let} overrides.
     */
    boolean isComputed() {
      if (declaration instanceof Declaration.Constraint) {
        return true;
      }
      List<Attribute> attributes =
          declaration instanceof Declaration.Param param
              ? param.attributes()
              : declaration instanceof Declaration.Set set ? set.attributes() : List.of();
      return attributes.stream()
          .anyMatch(
              phrase -> phrase instanceof Attribute.Assign || phrase instanceof Attribute.Define);
    }

    String element(List<Object> subscripts) {
      return subscripts.isEmpty() ? name : name + "[" + Atoms.literals(subscripts, ", ") + "]";
    }
  }

  /** A table's path is written again, as seen from the saved file. */
  private String text(Declaration.Table table) throws IOException {
    StringBuilder text = new StringBuilder("table " + table.name().text());
    Path file = environment.tableFile(table.name().text());
    if (file != null) {
      text.append(" from ").append(Literals.quote(seenFromFolder(file)));
    }
    for (Declaration.TableOption option : table.options()) {
      text.append(' ')
          .append(option.name().text())
          .append(' ')
          .append(option.value().span().text());
    }
    return text + (table.skipMissing() ? " skip missing;" : ";");
  }

  /** A file in or below the folder can move with the saved state; any other stays where it is. */
  private String seenFromFolder(Path file) throws IOException {
    Path real = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path base = folder.toRealPath();
    return (real.startsWith(base) ? base.relativize(real) : real)
        .toString()
        .replace(File.separatorChar, '/');
  }

  private void writeData(Entry given) throws IOException {
    Value.Indexed elements = given.supplied.values();
    Value fallback = given.supplied.fallback();
    if (given.isComputed() || (elements.values().isEmpty() && fallback == null)) {
      return;
    } else if (given.declaration instanceof Declaration.Set) {
      writeMembers(given);
      return;
    }
    out.append(given.declaration instanceof Declaration.Var ? "var " : "param ").append(given.name);
    out.append(fallback == null ? "" : " default " + literal(fallback)).append(" :=");
    for (int i = 0; i < elements.values().size(); i++) {
      List<Object> subscripts = elements.subscripts().get(i);
      out.append(subscripts.isEmpty() ? "" : "\n  " + Atoms.literals(subscripts, " "));
      out.append(' ').append(literal(elements.values().get(i)));
    }
    out.append(";\n");
  }

  private void writeMembers(Entry given) throws IOException {
    Value.Indexed sets = given.supplied.values();
    for (int i = 0; i < sets.values().size(); i++) {
      out.append("set " + given.element(sets.subscripts().get(i)) + " :=");
      for (List<Object> member : ((Value.Members) sets.values().get(i)).members()) {
        out.append("\n  ").append(Atoms.member(member));
      }
      out.append(";\n");
    }
  }

  private void writeLets(Entry given) throws IOException {
    Value.Indexed elements = given.supplied.values();
    for (int i = 0; given.isComputed() && i < elements.values().size(); i++) {
      String target = given.element(elements.subscripts().get(i));
      out.append("let " + target + " := " + literal(elements.values().get(i)) + ";\n");
    }
  }

  private void writeFlags(Entry given) throws IOException {
    String command = given.declaration instanceof Declaration.Var ? "fix " : "drop ";
    for (List<Object> subscripts : given.supplied.flagged()) {
      out.append(command + given.element(subscripts) + ";\n");
    }
  }

  private static String literal(Value value) {
    if (value instanceof Value.Members set) {
      StringJoiner members = new StringJoiner(", ", "{", "}");
      set.members().forEach(member -> members.add(Atoms.member(member)));
      return members.toString();
    }
    List<Object> atoms = new ArrayList<>();
    Atoms.flatten(value, atoms);
    return Atoms.literals(atoms, ", ");
  }
}
