package dev.orthant.solver.linear;

import java.util.ArrayList;
import java.util.List;

/**
 * A square root C of the BFGS approximation to A⁻¹, in the product form of Brodlie, Gourlay and
 * Greenstadt. It begins as the identity, and each pair (s, As) multiplies it by one I + sw′.
 *
 * <p>C is never singular, so C′AC has the signs of A's eigenvalues whatever the pairs are. The
 * nearer they are to the truth, the more of its eigenvalues lie at 1.
 */
public final class BfgsFactor {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Update(double[] s, double[] w, double determinant) {}

  private final List<Update> updates = new ArrayList<>();

  /** Makes CC′y = s, given s′y > 0. It takes over both arrays. */
  public void update(double[] s, double[] y) {
    double curvature = Vectors.dot(s, y);
    solve(s);
    multiplyTransposed(y);
    double square = Vectors.dot(s, s);
    Vectors.combine(1 / Math.sqrt(square * curvature), s, -1 / curvature, y);
    updates.add(new Update(s, y, Math.sqrt(square / curvature)));
  }

  /** Sets x ← Cx. */
  public void multiply(double[] x) {
    for (int k = updates.size() - 1; k >= 0; k--) {
      Update update = updates.get(k);
      Vectors.addScaled(Vectors.dot(update.w, x), update.s, x);
    }
  }

  /** Sets x ← C′x. */
  public void multiplyTransposed(double[] x) {
    for (Update update : updates) {
      Vectors.addScaled(Vectors.dot(update.s, x), update.w, x);
    }
  }

  /** Sets x ← C⁻¹x, by Sherman and Morrison's formula. */
  private void solve(double[] x) {
    for (Update update : updates) {
      Vectors.addScaled(-Vectors.dot(update.w, x) / update.determinant, update.s, x);
    }
  }
}
