package dev.orthant.dsl.data;

import dev.orthant.dsl.fault.FunctionErrors;
import dev.orthant.grammar.source.Literals;
import dev.orthant.grammar.source.Span;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * C's {@code printf}, with AMPL's additions: the format is used again while values remain, {@code
 * %q} quotes a string, and {@code %.0g} is full precision. {@code java.util.Formatter} will not do,
 * since its {@code %g} keeps trailing zeros and it rounds a number's shortest decimal form.
 */
public final class Printf {
  private static final Pattern CONVERSION =
      Pattern.compile("%([-+ #0]*)(\\*|\\d{0,4})(?:\\.(\\*|\\d{0,4}))?l?([diuxXoeEfFgGsqc%])");
  private static final int WIDEST = 9999;
  private static final int UNSET = -1;

  private final Span at;
  private final StringBuilder out;

  /** Takes the place of the format, for messages. */
  public Printf(Span at, StringBuilder out) {
    this.at = at;
    this.out = out;
  }

  /** Writes the first atom as the format of the rest. */
  public void format(List<Object> atoms) {
    Iterator<Object> values = atoms.iterator();
    if (!values.hasNext() || !(values.next() instanceof String format)) {
      throw FunctionErrors.formatNeeded(at).toException();
    }
    do {
      if (!pass(format, values) && values.hasNext()) {
        throw FunctionErrors.formatTakesNoValues(at).toException();
      }
    } while (values.hasNext());
  }

  /** Goes through the format once, and returns whether that took any value. */
  private boolean pass(String format, Iterator<Object> values) {
    boolean took = false;
    Matcher conversion = CONVERSION.matcher(format);
    int next = 0;
    while (next < format.length()) {
      char c = format.charAt(next);
      if (c == '\\' && next + 1 < format.length()) {
        out.append(unescaped(format.charAt(next + 1)));
        next += 2;
      } else if (c != '%') {
        out.append(c);
        next++;
      } else if (conversion.region(next, format.length()).lookingAt()) {
        took |= convert(conversion, values);
        next = conversion.end();
      } else {
        throw FunctionErrors.badConversion(at, format.substring(next)).toException();
      }
    }
    return took;
  }

  private static String unescaped(char c) {
    int index = "ntr\\'\"".indexOf(c);
    return index < 0 ? "\\" + c : "\n\t\r\\'\"".substring(index, index + 1);
  }

  private boolean convert(Matcher conversion, Iterator<Object> values) {
    char letter = conversion.group(4).charAt(0);
    if (letter == '%') {
      out.append('%');
      return false;
    }
    String flags = conversion.group(1);
    int width = size(conversion.group(2), conversion, values);
    int precision =
        conversion.group(3) == null ? UNSET : size(conversion.group(3), conversion, values);
    String text;
    if (letter == 's' || letter == 'q') {
      Object atom = take(conversion, values);
      text = letter == 'q' ? quoted(atom) : plain(atom);
      text = precision < 0 || precision >= text.length() ? text : text.substring(0, precision);
    } else if (letter == 'c') {
      Object atom = take(conversion, values);
      text = atom instanceof Double code ? character(code, at) : firstCharacter(atom.toString());
    } else {
      text = signed(number(conversion, values), letter, flags, width, precision);
    }
    String padding =
        " ".repeat(Math.max(0, Math.abs(width) - text.codePointCount(0, text.length())));
    out.append(flags.contains("-") || width < 0 ? text + padding : padding + text);
    return true;
  }

  /** The character that has a code in Unicode. */
  static String character(double code, Span at) {
    int point = (int) code;
    if (point != code
        || !Character.isValidCodePoint(point)
        || Character.getType(point) == Character.SURROGATE) {
      throw FunctionErrors.noSuchCharacter(at, code).toException();
    }
    return Character.toString(point);
  }

  private static String firstCharacter(String text) {
    return text.isEmpty() ? "" : Character.toString(text.codePointAt(0));
  }

  private static String plain(Object atom) {
    return atom instanceof Double number ? Literals.numeral(number) : atom.toString();
  }

  private static String quoted(Object atom) {
    return atom instanceof String text ? Literals.quote(text) : plain(atom);
  }

  private int size(String written, Matcher conversion, Iterator<Object> values) {
    if (written.equals("*")) {
      return (int) Math.max(-WIDEST, Math.min(WIDEST, number(conversion, values)));
    }
    return written.isEmpty() ? 0 : Integer.parseInt(written);
  }

  private Object take(Matcher conversion, Iterator<Object> values) {
    if (!values.hasNext()) {
      throw FunctionErrors.tooFewValues(at, conversion.group()).toException();
    }
    return values.next();
  }

  private double number(Matcher conversion, Iterator<Object> values) {
    Object atom = take(conversion, values);
    if (atom instanceof Double number) {
      return number;
    }
    throw FunctionErrors.textForNumber(at, conversion.group(), quoted(atom)).toException();
  }

  private static String signed(double value, char letter, String flags, int width, int precision) {
    boolean whole = "diuxXo".indexOf(letter) >= 0;
    double shown = whole ? Math.rint(value) : value;
    String sign = shown < 0 ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
    if (!Double.isFinite(value)) {
      return sign + Math.abs(value);
    }
    String digits = unsigned(Math.abs(shown), letter, flags.contains("#"), precision);
    int filled = flags.contains("0") && !flags.contains("-") ? width - sign.length() : 0;
    int zeros = (whole && precision >= 0 ? precision : filled) - digits.length();
    int radixMark = digits.regionMatches(true, 0, "0x", 0, 2) ? 2 : 0;
    zeros += whole && precision >= 0 ? radixMark : 0;
    return sign
        + digits.substring(0, radixMark)
        + "0".repeat(Math.max(0, zeros))
        + digits.substring(radixMark);
  }

  private static String unsigned(double value, char letter, boolean keepsZeros, int precision) {
    BigDecimal exact = new BigDecimal(value);
    int digits = precision < 0 ? 6 : precision;
    String text =
        switch (Character.toLowerCase(letter)) {
          case 'f' -> fixed(exact, digits);
          case 'e' -> scientific(rounded(exact, digits + 1), digits);
          case 'g' -> digits == 0 ? plain(value) : general(exact, digits, keepsZeros);
          case 'x' -> (keepsZeros && value > 0 ? "0x" : "") + exact.toBigInteger().toString(16);
          case 'o' -> (keepsZeros && value > 0 ? "0" : "") + exact.toBigInteger().toString(8);
          default -> fixed(exact, 0);
        };
    return Character.isUpperCase(letter) ? text.toUpperCase(Locale.ROOT) : text;
  }

  private static String general(BigDecimal exact, int digits, boolean keepsZeros) {
    BigDecimal rounded = rounded(exact, digits).stripTrailingZeros();
    int exponent = exponent(rounded);
    int shown = keepsZeros ? digits : rounded.precision();
    return exponent < -4 || exponent >= digits
        ? scientific(rounded, shown - 1)
        : fixed(rounded, Math.max(0, shown - 1 - exponent));
  }

  private static String scientific(BigDecimal rounded, int decimals) {
    int exponent = exponent(rounded);
    return fixed(rounded.scaleByPowerOfTen(-exponent), decimals)
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  private static String fixed(BigDecimal value, int decimals) {
    return value.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  private static BigDecimal rounded(BigDecimal value, int digits) {
    return value.round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static int exponent(BigDecimal value) {
    return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
  }
}
