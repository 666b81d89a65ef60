package dev.orthant.cli;

import dev.orthant.cli.display.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Goes through the common commands once, so that the launcher can list the classes that they load
 * and put them in a class-data archive or an ahead-of-time cache.
 */
final class Rehearsal {
  private static final String TABLE =
      """
      t,y,site
      0,3.1,a
      1,1.9,b
      2,1.1,a
      3,0.9,b
      4,0.4,a
      """;

  private static final String FIT =
      """
      table obs from "obs.csv";
      var a >= 0, := 1;
      var k in [0, 10], := 0.5;
      var shift {setof {r in obs} r.site};
      def decay(t) = a*exp(-k*t);
      minimize rss: sum {r in obs} (r.y - decay(r.t) - shift[r.site])^2;
      """;

  private static final String CHAIN =
      """
      param n integer >= 2, default 3;
      set S := 1..n;
      set K;
      param w {K};
      param c {i in 1..3, j in 1..3: i < j} := 1/(i + j);
      var x {i in S} <= 2, := if i mod 2 = 1 then -1.2 else 1;
      var mean = (sum {i in S} x[i])/card(S);
      var z {K};
      minimize f: sum {i in 1..n-1} (100*(x[i+1] - x[i]^2)^2 + (1 - x[i])^2)
        + sum {i in 1..3, j in 1..3: i < j} c[i,j]*sqrt(1 + (x[i] - x[j])^2)
        + sum {k in K} w[k]*log(1 + z[k]^2) + (if n < 9 then cos(mean)*abs(x[1] + 9)/99);
      subject to low {i in S}: -5 <= x[i] <= 5;
      data;
      param: K: w := p 1 q 2;
      let z['p'] := 1;
      fix z['q'] := 0;
      """;

  /** Dense and scattered products, small inner sums, and a recurrence. */
  private static final String ARRAYS =
      """
      param a {i in 1..600, j in 1..10} := sin(i*j);
      param y {i in 1..600} := sum {j in 1..10} a[i,j]/j;
      var w {k in 1..3, j in 1..10} := cos(k*j)/9;
      var r in [0, 0.9], := 0.5;
      var s {i in 1..600} = if i = 1 then 0 else r*tanh(s[i-1]) + y[i];
      minimize f: sum {i in 1..600} ((s[i] - y[i]^2)^2
        + logsumexp {k in 1..3} (sum {j in 1..10} w[k,j]*a[i,j])
        + (sum {j in 1..10} w[1 + i mod 3, j]*w[1 + i*i mod 3, j] - y[i])^2);
      """;

  /** Rows that are not convex, one of them dense. */
  private static final String ROWS =
      """
      var x {i in 1..300} >= -2, := sin(i);
      minimize f: sum {i in 1..299} x[i]*x[i+1];
      subject to ring {i in 1..299}: x[i]^2 + x[i+1]^2 <= 2;
      subject to total: sum {i in 1..300} x[i] = 1;
      subject to flat: x[1]^3/1e6 <= 1;
      fix x[300];
      """;

  /** Sums that search an index, and a Hessian that is too dense for all but the Lanczos method. */
  private static final String NETWORK =
      """
      set NODES := 0..2999;
      set SOURCES := 0..2999 by 5;
      param to {l in 0..3999} := (7*l) mod 3000;
      var x {i in 0..3999} := sin(i);
      minimize f: (sum {l in 0..3999} x[l])^2/4000 + sum {l in 0..3999} x[l]^2
        + sum {i in NODES} ((if i in SOURCES then 1) - sum {l in 0..3999: to[l] = i} x[l])^2;
      """;

  /** A long model in a few variables. */
  private static final String SERIES =
      """
      var r in [0, 0.9], := 0.5;
      var s {t in 1..9000} = if t = 1 then 1 else r*s[t-1] + sin(t*t)^2;
      minimize f: sum {t in 1..9000} (log(s[t]) + 2/s[t]);
      """;

  /** Equations alone, with a factor that is worth a second thread. */
  private static final String PLATE =
      """
      var u {0..51, 0..51};
      minimize f: sum {i in 0..51, j in 0..51} (u[i,j] - 1)^2;
      subject to heat {i in 1..50, j in 1..50}:
        4*u[i,j] - u[i-1,j] - u[i+1,j] - u[i,j-1] - u[i,j+1] + u[i,j]^3/1e4 = 0;
      """;

  /** Kinks that are lifted into a linear program. */
  private static final String KINKS =
      """
      var b {1..2};
      var e {i in 1..200} = sin(i*i) - b[1] - b[2]*cos(i);
      minimize f: sum {i in 1..200} abs(e[i]) + max {i in 1..200} e[i];
      """;

  /** Minimise (x − 3)² + y subject to xy ≥ 1 and y ≥ 0. A comma stands for a line break. */
  private static final String NL =
      "g3 1 1 0,2 1 1 0 0,1 1,0 0,2 1 1,0 0 0 1,0 0 0 0 0,0 1,0 0,0 0 0 0 0,"
          + "C0,o2,v0,v1,O0 0,o5,o0,v0,n-3.0,n2,x1,0 1,r,2 1,b,3,2 0,G0 1,1 1,";

  private Rehearsal() {}

  /** Rehearses, and then loads the rest of Orthant from any jar that is named. */
  public static void main(String[] jars) throws IOException, ClassNotFoundException {
    Path folder = Files.createTempDirectory("orthant");
    try {
      Console.system();
      perform(folder);
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
    for (String jar : jars) {
      loadAll(jar);
    }
  }

  /** The first class that the archive lacks makes Java read the whole index of the jar. */
  private static void loadAll(String jar) throws IOException, ClassNotFoundException {
    try (ZipFile zip = new ZipFile(jar)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String file = entry.getName();
        if (file.startsWith("dev/orthant/") && file.endsWith(".class")) {
          String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
          Class.forName(name, /* initialize= */ false, Rehearsal.class.getClassLoader());
        }
      }
    }
  }

  /** Works in an empty folder, and returns the exit code of each command. */
  static List<Integer> perform(Path folder) throws IOException {
    Files.writeString(folder.resolve("obs.csv"), TABLE);
    String fit = Files.writeString(folder.resolve("fit.opt"), FIT).toString();
    String chain = Files.writeString(folder.resolve("chain.opt"), CHAIN).toString();
    String arrays = Files.writeString(folder.resolve("arrays.opt"), ARRAYS).toString();
    String rows = Files.writeString(folder.resolve("rows.opt"), ROWS).toString();
    String kinks = Files.writeString(folder.resolve("kinks.opt"), KINKS).toString();
    String network = Files.writeString(folder.resolve("network.opt"), NETWORK).toString();
    String series = Files.writeString(folder.resolve("series.opt"), SERIES).toString();
    String plate = Files.writeString(folder.resolve("plate.opt"), PLATE).toString();
    String wrong = Files.writeString(folder.resolve("wrong.opt"), "var x; minimize y;").toString();
    String nl = Files.writeString(folder.resolve("rows.nl"), NL.replace(',', '\n')).toString();
    String result = folder.resolve("result.json").toString();
    return List.of(
        run("solve", chain, "--output", result, "--time-limit", "10"),
        run("solve", chain, "--start", result, "--set", "n=20000", "--max-iterations", "2"),
        run("solve", chain, "--json", "--verbose"),
        run("eval", chain, "--direction", "ones", "--json"),
        run("solve", fit, "--stats", "--starts", "2"),
        run("solve", fit, "--stats", "--json"),
        run("solve", fit, "--report", folder.resolve("fit.html").toString()),
        run("solve", arrays),
        run("solve", network),
        run("solve", series),
        run("solve", rows),
        run("solve", plate),
        run("solve", kinks, "--json"),
        run(nl, "-AMPL", "tol=1e-7"),
        run("check", wrong),
        run("run", chain),
        run("solve", "--help"));
  }

  private static int run(String... words) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return Main.run(Console.plain(nowhere, nowhere), words);
  }
}
