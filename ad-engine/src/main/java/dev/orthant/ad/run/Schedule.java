package dev.orthant.ad.run;

import dev.orthant.ad.derive.Kernel;
import dev.orthant.ad.derive.Port;
import dev.orthant.ad.graph.Index.Interval;
import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.loops.Strides;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts a routine's blocks into chunks for threads, so that no two write to one place at once and
 * every sum is taken in an order that does not depend on the number of threads.
 *
 * <p>Where a chunk writes to few places, it sums into a private window, and the windows are added
 * up in order afterwards. Elsewhere it writes directly, and chunks whose targets overlap go into
 * different phases. For a banded problem that gives two phases and no extra pass over memory.
 */
public final class Schedule {
  static final int MOST_CHUNKS = 16;

  /** About ten microseconds, in the units of {@link Kernel#cost}. */
  private static final long LEAST_CHUNK_COST = 100_000;

  /** Windows pay when they are this many times shorter than the writes that they take. */
  private static final int WINDOW_GAIN = 4;

  /** For each chunk: the span of a port's array that the window stands for, and where it starts. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Window(Port port, Interval[] spans, int[] starts) {}

  final int chunks;
  final int[][] phases;

  private final int count;
  private final int blocks;
  private final List<Window> windows = new ArrayList<>();
  private final int[] windowLengths;

  /** For each store, its window, or -1 if it writes directly. */
  private final int[] windowOf;

  Schedule(int count, long costPerTerm, List<Port> stores) {
    this.count = count;
    blocks = Block.countFor(count);
    chunks = chunksOf(blocks, count * costPerTerm);
    windowLengths = new int[chunks];
    windowOf = new int[stores.size()];
    Arrays.fill(windowOf, -1);
    phases = chunks == 1 ? new int[][] {{0}} : separate(stores);
  }

  /** Returns the number of chunks for work of this cost, which can be cut into so many parts. */
  public static int chunksOf(int parts, long cost) {
    long most = Math.min(Math.min(MOST_CHUNKS, parts), cost / LEAST_CHUNK_COST);
    return Math.max(1, Integer.highestOneBit((int) most));
  }

  int firstBlock(int chunk) {
    return (int) ((long) blocks * chunk / chunks);
  }

  private int firstTerm(int chunk) {
    return Math.min(count, firstBlock(chunk) * Block.LONGEST);
  }

  private int[][] separate(List<Port> stores) {
    Interval[][] spans = new Interval[stores.size()][chunks];
    for (int s = 0; s < spans.length; s++) {
      for (int chunk = 0; chunk < chunks; chunk++) {
        spans[s][chunk] = stores.get(s).index().span(firstTerm(chunk), firstTerm(chunk + 1));
      }
    }
    boolean[][] clash = new boolean[chunks][chunks];
    for (List<Integer> group : groupByTarget(stores)) {
      Interval[] hulls = new Interval[chunks];
      long covered = 0;
      for (int chunk = 0; chunk < chunks; chunk++) {
        hulls[chunk] = Interval.EMPTY;
        for (int s : group) {
          hulls[chunk] = hulls[chunk].hull(spans[s][chunk]);
        }
        covered += hulls[chunk].length();
      }
      if (covered * WINDOW_GAIN <= (long) count * group.size()) {
        addWindow(stores.get(group.get(0)), group, hulls);
      } else {
        markClashes(stores, group, spans, hulls, clash);
      }
    }
    return colour(clash);
  }

  /** Groups stores by their array; one that sums to a single place stands alone. */
  private static List<List<Integer>> groupByTarget(List<Port> stores) {
    List<List<Integer>> alone = new ArrayList<>();
    List<List<Integer>> groups = new ArrayList<>();
    for (int s = 0; s < stores.size(); s++) {
      Port port = stores.get(s);
      if (port.index().isUniform()) {
        alone.add(List.of(s));
        continue;
      }
      int g = 0;
      while (g < groups.size() && !sameArray(port, stores.get(groups.get(g).get(0)))) {
        g++;
      }
      if (g == groups.size()) {
        groups.add(new ArrayList<>());
      }
      groups.get(g).add(s);
    }
    groups.addAll(alone);
    return groups;
  }

  private static boolean sameArray(Port a, Port b) {
    return a.space() == b.space() && a.buffer() == b.buffer();
  }

  private void addWindow(Port port, List<Integer> group, Interval[] hulls) {
    for (int s : group) {
      windowOf[s] = windows.size();
    }
    windows.add(new Window(port, hulls, windowLengths.clone()));
    for (int chunk = 0; chunk < chunks; chunk++) {
      windowLengths[chunk] += hulls[chunk].length();
    }
  }

  /** Spans that only meet their neighbours' give two phases. Otherwise the places are looked at. */
  private void markClashes(
      List<Port> stores,
      List<Integer> group,
      Interval[][] spans,
      Interval[] hulls,
      boolean[][] clash) {
    for (int a = 2; a < chunks; a++) {
      for (int b = 0; b < a - 1; b++) {
        if (hulls[a].meets(hulls[b]) && anyMeet(group, spans, a, b)) {
          markSharedPlaces(stores, group, hulls, clash);
          return;
        }
      }
    }
    for (int a = 1; a < chunks; a++) {
      clash[a][a - 1] |= anyMeet(group, spans, a, a - 1);
    }
  }

  private static boolean anyMeet(List<Integer> group, Interval[][] spans, int a, int b) {
    for (int s : group) {
      for (int t : group) {
        if (spans[s][a].meets(spans[t][b])) {
          return true;
        }
      }
    }
    return false;
  }

  private void markSharedPlaces(
      List<Port> stores, List<Integer> group, Interval[] hulls, boolean[][] clash) {
    Interval all = Interval.EMPTY;
    for (Interval hull : hulls) {
      all = all.hull(hull);
    }
    char[] writers = new char[all.length()]; // One bit for each chunk.
    int[] met = new int[chunks];
    for (int s : group) {
      int[] positions = stores.get(s).index().positions();
      for (int chunk = 0; chunk < chunks; chunk++) {
        for (int t = firstTerm(chunk), end = firstTerm(chunk + 1); t < end; t++) {
          met[chunk] |= writers[positions[t] - all.lowest()];
          writers[positions[t] - all.lowest()] |= (char) (1 << chunk);
        }
      }
    }
    for (int a = 0; a < chunks; a++) {
      for (int b = 0; b < a; b++) {
        clash[a][b] |= ((met[a] >> b | met[b] >> a) & 1) != 0;
      }
    }
  }

  /** Puts each chunk into the first phase that holds none that it clashes with. */
  private int[][] colour(boolean[][] clash) {
    List<IntList> members = new ArrayList<>();
    for (int chunk = 0; chunk < chunks; chunk++) {
      int phase = 0;
      while (phase < members.size() && clashesWithAny(clash[chunk], members.get(phase))) {
        phase++;
      }
      if (phase == members.size()) {
        members.add(new IntList());
      }
      members.get(phase).add(chunk);
    }
    int[][] result = new int[members.size()][];
    for (int phase = 0; phase < result.length; phase++) {
      result[phase] = members.get(phase).toArray();
    }
    return result;
  }

  private static boolean clashesWithAny(boolean[] clash, IntList others) {
    for (int k = 0; k < others.size(); k++) {
      if (clash[others.get(k)]) {
        return true;
      }
    }
    return false;
  }

  /** Zeroes and returns a chunk's windows. */
  double[] openWindows(SweepMemory workspace, int chunk) {
    double[] window = workspace.window(chunk, windowLengths[chunk]);
    Strides.zero(window, 0, windowLengths[chunk]);
    return window;
  }

  boolean isWindowed(int store) {
    return windowOf[store] >= 0;
  }

  /** Returns what turns a windowed store's position into one in the chunk's windows. */
  int shift(int store, int chunk) {
    Window window = windows.get(windowOf[store]);
    return window.starts[chunk] - window.spans[chunk].lowest();
  }

  void mergeWindows(SweepMemory workspace) {
    for (int w = 0; w < windows.size(); w++) {
      Window window = windows.get(w);
      double[] target = workspace.array(window.port);
      for (int chunk = 0; chunk < chunks; chunk++) {
        Interval span = window.spans[chunk];
        double[] sums = workspace.window(chunk, 0);
        Strides.scatter(1, sums, window.starts[chunk], span.length(), target, span.lowest(), 1);
      }
    }
  }
}
