package dev.orthant.dsl.nl;

import dev.orthant.dsl.problem.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The names of a file's variables or rows, exactly as its writer spelled them. The scalars of
 * {@code x[…]} form a block if they lie side by side. The format puts nonlinear ones first, which
 * may part them, and then each is a block of its own.
 */
final class NlNames implements Names {
  private static final Pattern SUBSCRIPT = Pattern.compile("'([^']*)'|\"([^\"]*)\"|[^,]+");
  private static final Pattern NUMERAL = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  private final int size;
  private final IntFunction<String> names;
  private final List<Block> blocks;
  private @Nullable Map<List<Object>, Integer> positions;

  private NlNames(int size, IntFunction<String> names, List<Block> blocks) {
    this.size = size;
    this.names = names;
    this.blocks = blocks;
  }

  /** AMPL's generic names, such as {@code _svar[1]}, {@code _svar[2]} and so on. */
  static NlNames numbered(String name, int size) {
    List<Block> blocks = size == 0 ? List.of() : List.of(new Block(name, 0, size, 1, null));
    return new NlNames(size, k -> name + "[" + (k + 1) + "]", blocks);
  }

  static NlNames of(List<String> names) {
    Set<String> seen = new HashSet<>();
    Set<String> parted = new HashSet<>();
    for (int k = 0; k < names.size(); k = endOfRun(names, k)) {
      if (!seen.add(family(names.get(k)))) {
        parted.add(family(names.get(k)));
      }
    }
    List<Block> blocks = new ArrayList<>();
    for (int k = 0; k < names.size(); k += blocks.get(blocks.size() - 1).size()) {
      String name = names.get(k);
      blocks.add(
          parted.contains(family(name))
              ? new Block(name, k, 1, 0, null)
              : new Block(family(name), k, endOfRun(names, k) - k, parse(name).size(), null));
    }
    return new NlNames(names.size(), List.copyOf(names)::get, List.copyOf(blocks));
  }

  private static int endOfRun(List<String> names, int first) {
    String family = family(names.get(first));
    int end = first + 1;
    while (end < names.size() && family(names.get(end)).equals(family)) {
      end++;
    }
    return end;
  }

  /** The {@code x} of {@code x[2,5]}. A name such as Pyomo's {@code b[1].x} is a family of one. */
  private static String family(String name) {
    int bracket = name.lastIndexOf('[');
    return bracket > 0 && name.endsWith("]") ? name.substring(0, bracket) : name;
  }

  private static List<Object> parse(String name) {
    List<Object> subscripts = new ArrayList<>();
    int bracket = family(name).length();
    if (bracket < name.length()) {
      Matcher item = SUBSCRIPT.matcher(name).region(bracket + 1, name.length() - 1);
      while (item.find()) {
        String quoted = item.group(1) != null ? item.group(1) : item.group(2);
        boolean number = NUMERAL.matcher(item.group()).matches();
        subscripts.add(
            number
                ? (Object) Double.valueOf(item.group())
                : quoted != null ? quoted : item.group());
      }
    }
    return subscripts;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public List<Block> blocks() {
    return blocks;
  }

  @Override
  public Block blockAt(int position) {
    int low = 0;
    for (int high = blocks.size() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (blocks.get(middle).offset() <= position) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return blocks.get(low);
  }

  @Override
  public String name(int position) {
    return names.apply(position);
  }

  @Override
  public List<Object> subscripts(int position) {
    return blockAt(position).arity() == 0 ? List.of() : parse(name(position));
  }

  @Override
  public synchronized int indexOf(String name, List<?> subscripts) {
    if (positions == null) {
      positions = new HashMap<>();
      for (int k = 0; k < size; k++) {
        positions.put(List.of(family(name(k)), parse(name(k))), k);
      }
    }
    List<Object> key =
        subscripts.isEmpty() ? List.of(family(name), parse(name)) : List.of(name, subscripts);
    return positions.getOrDefault(key, -1);
  }
}
