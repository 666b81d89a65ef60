package dev.orthant.dsl.nl;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the segments that follow the header, in any order, and checks that none is missing. */
final class SegmentReader {
  /** The rows or the objectives: each is an expression, plus linear terms from another segment. */
  private final class Functions {
    final String noun;
    final int count;
    final Map<Integer, Integer> expressions = new HashMap<>();
    final Map<Integer, int[]> linearTerms = new HashMap<>();
    long entries;

    Functions(String noun, int count) {
      this.noun = noun;
      this.count = count;
    }

    int newIndex(Map<Integer, ?> known) throws IOException {
      int index = input.index(count, noun);
      if (known.containsKey(index)) {
        throw input.malformed(noun + " " + index + " is given twice");
      }
      return index;
    }

    void readExpression(int index) throws IOException {
      input.endLine();
      expressions.put(index, reader.expression());
    }

    void readLinearTerms() throws IOException {
      int index = newIndex(linearTerms);
      int terms = countLine();
      entries += terms;
      linearTerms.put(index, reader.linearTerms(terms));
    }

    /** Each whole function. The first {@code required} must have been given an expression. */
    int[] finish(int required, int claimedEntries) {
      for (int index = 0; index < required; index++) {
        require(expressions.containsKey(index), noun + " " + index);
      }
      require(entries >= claimedEntries, "all the linear terms of its " + noun + "s");
      Rewrites rewrites = new Rewrites(forest, input);
      int zero = forest.addNumber(0);
      int[] sums = new int[count];
      for (int index = 0; index < count; index++) {
        int[] terms = linearTerms.getOrDefault(index, new int[0]);
        sums[index] = rewrites.plusTerms(expressions.getOrDefault(index, zero), terms);
      }
      return sums;
    }
  }

  /** The starting values that are given, of the variables or of the duals. */
  private final class Starts {
    final IntStack indices = new IntStack();
    final DoubleList values = new DoubleList();

    void read(int size, String noun) throws IOException {
      for (int left = countLine(); left > 0; left--) {
        indices.add(input.index(size, noun));
        values.add(input.finiteNumber());
        input.endLine();
      }
    }

    double[] finish(int size) {
      double[] all = new double[size];
      for (int k = 0; k < indices.size(); k++) {
        all[indices.get(k)] = values.get(k);
      }
      return all;
    }
  }

  /** In the kind of a suffix, this bit says that its values are real and not whole numbers. */
  private static final int REAL_SUFFIX = 4;

  /** These suffixes change the problem. Any other is advice to some solver. */
  private static final List<String> ORDERED_SETS = List.of("sos", "sosno");

  private final NlHeader header;
  private final NlInput input;
  private final Forest forest = new Forest();
  private final ExpressionReader reader;
  private final Functions rows;
  private final Functions objectives;
  private final Map<Integer, Boolean> maximized = new HashMap<>();
  private final Starts primal = new Starts();
  private final Starts dual = new Starts();
  private Intervals bounds = Intervals.NONE;
  private Intervals limits = Intervals.NONE;

  SegmentReader(NlHeader header, NlInput input, long mostExpressions) {
    this.header = header;
    this.input = input;
    this.reader = new ExpressionReader(input, header, forest, mostExpressions);
    this.rows = new Functions("constraint", header.rows());
    this.objectives = new Functions("objective", header.objectives());
  }

  NlContents read() throws IOException {
    while (!input.atEnd()) {
      readSegment(input.key());
    }
    require(bounds.size() == header.variables(), "the bounds of its variables");
    require(limits.size() == header.rows(), "the limits of its constraints");
    int[] goals = objectives.finish(header.objectives(), header.gradientEntries());
    boolean[] senses = new boolean[goals.length];
    maximized.forEach((index, maximize) -> senses[index] = maximize);
    return new NlContents(
        forest,
        bounds,
        primal.finish(bounds.size()),
        goals,
        senses,
        rows.finish(Math.min(header.nonlinearRows(), header.rows()), header.jacobianEntries()),
        limits,
        dual.finish(limits.size()));
  }

  private void readSegment(char key) throws IOException {
    switch (key) {
      case 'C' -> rows.readExpression(rows.newIndex(rows.expressions));
      case 'J' -> rows.readLinearTerms();
      case 'O' -> readObjective();
      case 'G' -> objectives.readLinearTerms();
      case 'V' -> reader.definition();
      case 'b' -> bounds = readIntervals(bounds, header.variables());
      case 'r' -> limits = readIntervals(limits, header.rows());
      case 'x' -> primal.read(header.variables(), "variable");
      case 'd' -> dual.read(header.rows(), "constraint");
      case 'k' -> skipColumnCounts();
      case 'S' -> readSuffix();
      case 'F' -> throw input.unsupported("imported functions");
      case 'L' -> throw input.unsupported("logical constraints");
      default -> throw input.malformed("expected a segment, but found " + NlInput.quoted(key));
    }
  }

  private void readObjective() throws IOException {
    int index = objectives.newIndex(objectives.expressions);
    int sense = input.integer();
    if (sense != 0 && sense != 1) {
      throw input.malformed("expected 0 to minimise or 1 to maximise, but found " + sense);
    }
    maximized.put(index, sense == 1);
    objectives.readExpression(index);
  }

  private Intervals readIntervals(Intervals earlier, int count) throws IOException {
    if (earlier.size() > 0) {
      throw input.malformed("these limits are given twice");
    }
    input.endLine();
    return Intervals.read(input, count);
  }

  /** The engine finds the Jacobian's structure by itself. */
  private void skipColumnCounts() throws IOException {
    for (int left = countLine(); left > 0; left--) {
      countLine();
    }
  }

  private void readSuffix() throws IOException {
    int kind = input.integer();
    int count = input.count();
    boolean ordersSets = ORDERED_SETS.contains(input.name());
    input.endLine();
    for (int k = 0; k < count; k++) {
      input.count();
      double value = (kind & REAL_SUFFIX) == 0 ? input.integer() : input.number();
      if (ordersSets && value != 0) {
        throw input.unsupported("special ordered sets");
      }
      input.endLine();
    }
  }

  private int countLine() throws IOException {
    int count = input.count();
    input.endLine();
    return count;
  }

  private void require(boolean present, String part) {
    if (!present) {
      throw input.malformed("the file ends without " + part + "; it may have been cut short");
    }
  }
}
