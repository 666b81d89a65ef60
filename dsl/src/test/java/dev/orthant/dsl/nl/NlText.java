package dev.orthant.dsl.nl;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes the files of the tests. In a body, a comma stands for a line break. */
final class NlText {
  /** Every kind of segment: two objectives, a defined variable, a range, starts and suffixes. */
  static final String EVERYTHING =
      """
      g3 1 1 0\t# problem everything
       3 3 2 1 1\t# vars, constraints, objectives, ranges, eqns
       1 1
       0 0
       2 2 2
       0 0 0 1
       0 0 0 0 0
       5 2
       0 0
       1 0 0 0 0
      """
          + lines(
              "S0 1 answer,2 42,S5 1 scale,0 0.5,"
                  + "V3 1 0,1 2.0,o41\t#sin,v0,"
                  + "C0,o2,v3,v3,C1,n0,C2,n0,"
                  + "O0 0,o54,3,o5,o1,v0,n1,n2,o44,v3,o35,o23,v1,n0,o16,v1,o5,v1,s3,"
                  + "O1 1,o12,2,v0,l7,"
                  + "d1,0 -1.5,x2,0 0.25,1 0.5,"
                  + "r,0 -1 4,4 2,1 6,b,3,2 -3,0 0 10,k2,2,3,"
                  + "J0 2,0 0,1 0,J1 2,0 1,2 -1e0,J2 1,2 2,G0 1,2 3,G1 1,1 1");

  private NlText() {}

  static String lines(String body) {
    return body.replace(',', '\n') + "\n";
  }

  static String header(int variables, int rows, int defined) {
    return lines(
        "g3 1 1 0,%d %d 1 0 0,0 1,0 0,0 0 0,0 0 0 1,0 0 0 0 0,0 0,0 0,%d 0 0 0 0"
            .formatted(variables, rows, defined));
  }

  /** A problem in free variables, with no rows. */
  static String unconstrained(int variables, int defined, String body) {
    return header(variables, 0, defined) + lines(body + ",b" + ",3".repeat(variables));
  }

  /** The binary form of a text file that has no piecewise-linear term. */
  static byte[] binary(String text, ByteOrder order) {
    String[] lines = text.replaceAll("\\s*#.*", "").split("\n", -1);
    lines[0] = "b" + lines[0].substring(1);
    lines[5] = order == ByteOrder.BIG_ENDIAN ? "0 0 2 1" : "0 0 1 1";
    ByteBuffer out = ByteBuffer.allocate(8 * text.length()).order(order);
    out.put((String.join("\n", Arrays.copyOf(lines, 10)) + "\n").getBytes(US_ASCII));
    String data = "i"; // The form of a line that has no key: Integers, Doubles and Characters.
    for (String line : Arrays.copyOfRange(lines, 10, lines.length - 1)) {
      char key = line.charAt(0);
      if (Character.isLetter(key)) {
        out.put((byte) key);
        put(
            out,
            line.substring(1),
            key == 'n' ? "d" : key == 's' ? "s" : key == 'S' ? "iit" : "iii");
        data = key == 'b' || key == 'r' ? "cdd" : key == 'S' && line.charAt(1) < '4' ? "ii" : "id";
      } else {
        put(out, line, data);
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static void put(ByteBuffer out, String line, String form) {
    String[] items = line.isEmpty() ? new String[0] : line.split(" ", -1);
    for (int k = 0; k < items.length; k++) {
      switch (form.charAt(k)) {
        case 'i' -> out.putInt(Integer.parseInt(items[k]));
        case 's' -> out.putShort(Short.parseShort(items[k]));
        case 'd' -> out.putDouble(Double.parseDouble(items[k]));
        case 'c' -> out.put((byte) items[k].charAt(0));
        default -> out.putInt(items[k].length()).put(items[k].getBytes(US_ASCII));
      }
    }
  }
}
