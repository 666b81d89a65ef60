package dev.orthant.cli.repl;

import dev.orthant.grammar.parse.Tokens;
import dev.orthant.grammar.tree.Declaration;
import dev.orthant.grammar.tree.Identifier;
import dev.orthant.tooling.ModelWorkspace;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** What Tab offers: names, keywords, functions, options, columns, topics and paths, by place. */
final class Completions implements Completer {
  /** What stands before a path, up to the path. */
  private static final Pattern BEFORE_PATH =
      Pattern.compile(
          "(^\\s*:(load|report|save!?)\\s+['\"]?"
              + "|(^|;)\\s*(include|model|data|commands)\\s+['\"]?"
              + "|\\bfrom\\s*['\"])(?=[^'\";]*$)");

  private static final Pattern BEFORE_OPTION = Pattern.compile("\\boption\\s+([^;]*,\\s*)?$");

  /** A name, with any subscripts, and the dot after it. */
  private static final Pattern BEFORE_FIELD = Pattern.compile("([\\p{L}\\d_]+)(\\[[^\\[]*])?\\.$");

  /** An index and the set or table that it runs over. */
  private static final Pattern ROW_INDEX =
      Pattern.compile("([\\p{L}\\d_]+)\\s+in\\s+([\\p{L}\\d_]+)");

  /** The name of a column whose quote is still open. */
  private static final Pattern OPEN_QUOTE = Pattern.compile("(?<=[\\w\\]]\\.)(\"[^\"]*|'[^']*)$");

  private final Session session;

  Completions(Session session) {
    this.session = session;
  }

  /** Where the word that ends at the cursor begins. A path may hold slashes and spaces. */
  static int wordStart(String entry, int cursor) {
    int lineStart = entry.lastIndexOf('\n', cursor - 1) + 1;
    String line = entry.substring(lineStart, cursor);
    Matcher path = BEFORE_PATH.matcher(line);
    if (path.find()) {
      return lineStart + path.end();
    }
    Matcher quote = OPEN_QUOTE.matcher(line);
    if (quote.find()
        && line.chars().filter(c -> c == line.charAt(quote.start())).count() % 2 == 1) {
      return lineStart + quote.start();
    }
    int start = line.length();
    while (start > 0 && Character.isUnicodeIdentifierPart(line.charAt(start - 1))) {
      start--;
    }
    return lineStart
        + (line.substring(0, start).strip().equals(":") && line.charAt(start - 1) == ':'
            ? start - 1
            : start);
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    for (String word : at(line.line(), line.cursor())) {
      // Only what something must follow gets a space after it: a name may go on with '[' or ';'.
      boolean spaced =
          word.startsWith(":")
              || Option.words().contains(word)
              || Tokens.statementKeywords().contains(word);
      String shown = word.substring(word.lastIndexOf('/', word.length() - 2) + 1);
      candidates.add(new Candidate(word, shown, null, null, null, null, spaced));
    }
  }

  /** The words that the one before the cursor may become. */
  SortedSet<String> at(String entry, int cursor) {
    int start = wordStart(entry, cursor);
    String word = entry.substring(start, cursor);
    String before = entry.substring(entry.lastIndexOf('\n', start - 1) + 1, start);
    SortedSet<String> words = new TreeSet<>(candidates(before, word, entry));
    boolean isPath = BEFORE_PATH.matcher(before).find();
    // A column is found with or without its quote, and with or without its row.
    words.removeIf(
        candidate ->
            !candidate.startsWith(word)
                && (isPath || !candidate.replaceFirst("^(\\w+\\.)?\"?", "").startsWith(word)));
    return words;
  }

  private Collection<String> candidates(String before, String word, String entry) {
    Directive directive = Directive.in(before);
    if (BEFORE_PATH.matcher(before).find()) {
      return paths(word);
    } else if (word.startsWith(":")) {
      return Directive.spellings();
    } else if (directive == Directive.HELP) {
      return Manual.topics();
    } else if (directive != null) {
      return session.workspace.names();
    } else if (BEFORE_OPTION.matcher(before).find()) {
      return Option.words();
    } else if (before.endsWith(".") && !before.endsWith("..")) {
      Matcher owner = BEFORE_FIELD.matcher(before);
      return owner.find() ? fields(owner.group(1), entry, word.startsWith("'")) : List.of();
    }
    List<String> words = new ArrayList<>(session.workspace.names());
    if (!word.isEmpty()) {
      words.addAll(ModelWorkspace.functionNames());
      for (Matcher row = ROW_INDEX.matcher(entry); row.find(); ) {
        for (String column : columns(row.group(2), false)) {
          words.add(row.group(1) + "." + column);
        }
      }
      boolean opening = before.matches("(.*([;{}]|\\bthen|\\belse))?\\s*");
      words.addAll(Tokens.operandKeywords());
      words.addAll(
          opening
              ? Tokens.statementKeywords()
              : Tokens.innerKeywords(before.stripLeading().startsWith("table")));
    }
    return words;
  }

  /** What may follow a name and a dot. An index of no known table may have any table's columns. */
  private List<String> fields(String owner, String entry, boolean singleQuotes) {
    String name = owner;
    for (Matcher row = ROW_INDEX.matcher(entry); row.find(); ) {
      name = row.group(1).equals(owner) ? row.group(2) : name;
    }
    List<String> anyColumn = new ArrayList<>();
    for (Declaration declaration : session.workspace.declarations()) {
      Identifier declared = declaration.name();
      boolean named = declared != null && declared.text().equals(name);
      if (declaration instanceof Declaration.Table table) {
        List<String> columns = columns(table.name().text(), singleQuotes);
        if (named) {
          return columns;
        }
        anyColumn.addAll(columns);
      } else if (named && declaration instanceof Declaration.Var) {
        return Fields.VARIABLE_SUFFIXES;
      } else if (named && declaration instanceof Declaration.Constraint) {
        return Fields.ROW_SUFFIXES;
      }
    }
    return anyColumn;
  }

  /** The columns of a table, in quotes where they need them. */
  private List<String> columns(String table, boolean singleQuotes) {
    String quote = singleQuotes ? "'" : "\"";
    List<String> columns = new ArrayList<>();
    for (String column : session.workspace.columnsOf(table)) {
      columns.add(Fields.spelled(column, quote));
    }
    return columns;
  }

  private static List<String> paths(String typed) {
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    List<String> paths = new ArrayList<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(Path.of(Directives.expandHome(folder)))) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (!name.startsWith(".") || typed.startsWith(".", folder.length())) {
          paths.add(folder + name + (Files.isDirectory(file) ? "/" : ""));
        }
      }
    } catch (IOException | InvalidPathException | DirectoryIteratorException noSuchFolder) {
      return List.of();
    }
    return paths;
  }
}
