package dev.orthant.grammar.tree;

import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Source;
import dev.orthant.grammar.source.Span;
import java.util.Arrays;

/** An immutable run of data items, kept in primitive arrays since there may be millions. */
public final class Items {
  public enum Kind {
    NUMBER,
    /** A bare word or a quoted string. */
    TEXT,
    /** A {@code .}, which stands for the default. */
    DOT,
    /** A {@code *} in a template. */
    STAR
  }

  private static final Kind[] KINDS = Kind.values();

  private final Source source;
  private final byte[] kinds;
  private final double[] numbers;
  private final int[] starts;
  private final int[] ends;

  private Items(Builder builder) {
    source = builder.source;
    kinds = Arrays.copyOf(builder.kinds, builder.size);
    numbers = Arrays.copyOf(builder.numbers, builder.size);
    starts = Arrays.copyOf(builder.starts, builder.size);
    ends = Arrays.copyOf(builder.ends, builder.size);
  }

  public int size() {
    return kinds.length;
  }

  public Kind kind(int index) {
    return KINDS[kinds[index]];
  }

  /** The value of a {@code NUMBER}, with its sign. */
  public double number(int index) {
    return numbers[index];
  }

  /** The item as written, without quotes. */
  public String text(int index) {
    return Literals.unquote(source.text().substring(starts[index], ends[index]));
  }

  public Span span(int index) {
    return new Span(source, starts[index], ends[index]);
  }

  /** Collects items one at a time. */
  public static final class Builder {
    private final Source source;
    private byte[] kinds = new byte[4];
    private double[] numbers = new double[4];
    private int[] starts = new int[4];
    private int[] ends = new int[4];
    private int size;

    public Builder(Source source) {
      this.source = source;
    }

    @SuppressWarnings("EnumOrdinal") // a byte for each of millions of items
    public void add(Kind kind, double number, int start, int end) {
      if (size == kinds.length) {
        int capacity = size + size / 2;
        kinds = Arrays.copyOf(kinds, capacity);
        numbers = Arrays.copyOf(numbers, capacity);
        starts = Arrays.copyOf(starts, capacity);
        ends = Arrays.copyOf(ends, capacity);
      }
      kinds[size] = (byte) kind.ordinal();
      numbers[size] = number;
      starts[size] = start;
      ends[size++] = end;
    }

    public Items build() {
      return new Items(this);
    }
  }
}
