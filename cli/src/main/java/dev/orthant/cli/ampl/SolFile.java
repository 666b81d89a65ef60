package dev.orthant.cli.ampl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.cli.io.Content;
import dev.orthant.tooling.NlStub;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** The text of a {@code .sol} file. Every client reads text, whatever it wrote. */
record SolFile(NlStub stub, int objective, Reply reply) implements Content {
  /** The kind of a suffix that gives real numbers to variables. */
  private static final int REAL_ON_VARIABLES = 4;

  @Override
  public void writeTo(OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    out.write(reply.message() + "\n\nOptions\n");
    boolean hasTolerance = !Double.isNaN(stub.boundTolerance());
    out.write(stub.options().size() + (hasTolerance ? 2 : 0) + "\n");
    for (int option : stub.options()) {
      out.write(option + "\n");
    }
    out.write(stub.rows() + "\n" + reply.rowDuals().length + "\n");
    out.write(stub.variables() + "\n" + reply.point().length + "\n");
    write(out, hasTolerance ? new double[] {stub.boundTolerance()} : new double[0]);
    write(out, reply.rowDuals());
    write(out, reply.point());
    out.write("objno " + (objective - 1) + " " + reply.code() + "\n");
    // JuMP and the Pyomo scripts that were written for Ipopt look for these names.
    writeSuffix(out, "ipopt_zL_out", reply.lowerDuals());
    writeSuffix(out, "ipopt_zU_out", reply.upperDuals());
    out.flush();
  }

  private static void write(Writer out, double[] values) throws IOException {
    for (double value : values) {
      out.write(value + "\n");
    }
  }

  /** Zeros are written too, or a client would keep the values of its previous solve. */
  private static void writeSuffix(Writer out, String name, double[] values) throws IOException {
    if (values.length > 0) {
      String sizes = values.length + " " + (name.length() + 1) + " 0 0";
      out.write("suffix " + REAL_ON_VARIABLES + " " + sizes + "\n" + name + "\n");
      for (int k = 0; k < values.length; k++) {
        out.write(k + " " + values[k] + "\n");
      }
    }
  }
}
