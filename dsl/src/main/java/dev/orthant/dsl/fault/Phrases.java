package dev.orthant.dsl.fault;

import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Span;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Numbers, subscripts and counts, as messages and names spell them. */
public final class Phrases {
  private static final int LONGEST_EXCERPT = 40;
  private static final int LONGEST_LIST = 8;

  private Phrases() {}

  /** A number that reads back as itself: 3, 0.25, 1e-9. */
  public static String number(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e12) {
      return Long.toString((long) value);
    }
    return Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  /** A number to six digits, for a value that was computed rather than written. */
  static String rounded(double value) {
    return Double.isFinite(value)
        ? number(new BigDecimal(value).round(new MathContext(6)).doubleValue())
        : number(value);
  }

  /** A number, or a quoted string. */
  public static String item(Object item) {
    return item instanceof Number n ? number(n.doubleValue()) : Literals.quote(item.toString());
  }

  /** {@code x}, {@code x[2,5]} or {@code x['north']}. */
  public static String element(String name, List<?> subscripts) {
    return subscripts.isEmpty() ? name : name + "[" + items(subscripts) + "]";
  }

  /** {@code 3} or {@code (2,'a')}. */
  static String tuple(List<?> components) {
    return components.size() == 1 ? items(components) : "(" + items(components) + ")";
  }

  private static String items(List<?> items) {
    StringJoiner joined = new StringJoiner(",");
    for (Object item : items) {
      joined.add(item(item));
    }
    return joined.toString();
  }

  /** ", where i = 17 and j = 'a'", or nothing if no dummy is in force. */
  static String where(Map<String, String> dummies) {
    List<String> parts = new ArrayList<>();
    for (Map.Entry<String, String> dummy : dummies.entrySet()) {
      parts.add(dummy.getKey() + " = " + dummy.getValue());
    }
    return parts.isEmpty() ? "" : ", where " + and(parts);
  }

  /** "a, b and c". */
  static String and(List<String> parts) {
    int last = parts.size() - 1;
    return last <= 0
        ? String.join("", parts)
        : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
  }

  /** "a -> b -> a", shortened if it is long; nothing for a loop of one name. */
  static String loop(List<String> names) {
    if (names.size() == 1) {
      return "";
    }
    List<String> shown = new ArrayList<>(names.subList(0, Math.min(names.size(), LONGEST_LIST)));
    if (names.size() > LONGEST_LIST) {
      shown.add("...");
    }
    shown.add(names.get(0));
    return String.join(" -> ", shown);
  }

  /** "is empty", "runs from 1 to 5" or "holds 'a', 'b' and 7 more". */
  static String contents(List<List<Object>> members) {
    int size = members.size();
    if (size > 2 && members.get(0).get(0) instanceof Number) {
      return "runs from " + tuple(members.get(0)) + " to " + tuple(members.get(size - 1));
    }
    List<String> shown = new ArrayList<>();
    for (List<Object> member : members.subList(0, Math.min(size, LONGEST_LIST))) {
      shown.add(tuple(member));
    }
    if (size > LONGEST_LIST) {
      shown.add(grouped(size - LONGEST_LIST) + " more");
    }
    return size == 0 ? "is empty" : "holds " + and(shown);
  }

  /** "no subscripts", "1 subscript" or "2 subscripts". */
  static String count(long count, String noun) {
    return (count == 0 ? "no" : grouped((double) count)) + " " + noun + (count == 1 ? "" : "s");
  }

  /** "2,000,000". */
  static String grouped(double count) {
    return count < 1e15 ? String.format(Locale.ROOT, "%,d", (long) count) : rounded(count);
  }

  /** A piece of the source on one line, cut short if it is long. */
  public static String excerpt(Span span) {
    String text = span.text().strip().replaceAll("\\s+", " ");
    return text.length() <= LONGEST_EXCERPT ? text : text.substring(0, LONGEST_EXCERPT - 3) + "...";
  }

  /** "line 6", with the name of the file if that is not the file of the message. */
  static String line(Span place, @Nullable Span message) {
    boolean same = message != null && message.source().name().equals(place.source().name());
    return "line " + place.line() + (same ? "" : " of " + place.source().name());
  }
}
