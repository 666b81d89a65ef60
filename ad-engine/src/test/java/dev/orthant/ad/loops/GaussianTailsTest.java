package dev.orthant.ad.loops;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** The expected values were computed with mpmath, to 120 digits. */
class GaussianTailsTest {
  /** x, erfc, erfcx and its two derivatives. */
  private static final double[][] ERROR_FUNCTION = {
    {-20.3, 2.0, 1.859700651326472e+179, -7.550384644385477e+180, 3.069175566923157e+182},
    {-1.7, 1.9837904585907746, 35.69495590602528, -122.49122924758146, 487.86009125382753},
    {-1e-09, 1.0000000011283792, 1.0000000011283792, -1.1283791690955125, 2.0000000045135167},
    {0.3, 0.6713732405408726, 0.7345993345676551, -0.6876195663549195, 1.0566269293223587},
    {1.0, 0.15729920705028513, 0.427583576155807, -0.27321201478389856, 0.3087431227438169},
    {2.9, 4.109787809945886e-05, 0.18460182595559083, -0.057688576553085825, 0.03460990790328388},
    {6.2, 1.816675617238127e-18, 0.08985810831974592, -0.014138623930663102, 0.004397279899269372},
    {6.3, 5.124221687395715e-19, 0.08846589935285219, -0.013708835249574914, 0.004200474561060493},
    {
      26.1,
      3.081217493314593e-298,
      0.021600627726346206,
      -0.0008263997802405279,
      6.318692413685649e-05
    },
    {10000.0, 0.0, 5.641895807268084e-05, -5.641895750849127e-09, 1.1283791332441388e-12},
  };

  /** x, Φ, log Φ and its two derivatives. */
  private static final double[][] NORMAL = {
    {-1000000.0, 0.0, -500000000014.73444, 1000000.000001, -0.999999999999},
    {-37.2, 3.412054343470239e-303, -696.4559686205331, 37.22684300914992, -0.9992804875170754},
    {-8.8, 6.840807685935546e-19, -41.82621095948451, 8.910874869491034, -0.9879920882057358},
    {-1.1, 0.13566606094638264, -1.997558846986297, 1.6057971722098505, -0.8122076688463167},
    {0.0, 0.5, -0.6931471805599453, 0.7978845608028654, -0.6366197723675814},
    {0.7, 0.758036347776927, -0.2770239422771313, 0.41192475041929066, -0.45802932530149837},
    {8.3, 1.0, -5.205569744890254e-17, 4.381639435509333e-16, -3.636760731472747e-15},
    {30.1, 1.0, -2.4226672179857586e-199, 7.300259384280611e-198, -2.197378074668464e-196},
  };

  private static void close(double expected, double actual, double tolerance) {
    assertEquals(expected, actual, tolerance * Math.abs(expected));
  }

  @Test
  void theErrorFunctionKeepsItsDigitsInBothTails() {
    for (double[] row : ERROR_FUNCTION) {
      close(row[1], GaussianTails.erfc(row[0]), 1e-15);
      close(row[2], GaussianTails.erfcx(row[0]), 1e-15);
      close(row[3], GaussianTails.erfcxSlope(row[0]), 3e-15);
      close(row[4], GaussianTails.erfcxCurvature(row[0]), 1e-13);
    }
  }

  @Test
  void theNormalDistributionKeepsItsDigitsInBothTails() {
    for (double[] row : NORMAL) {
      close(row[1], GaussianTails.normcdf(row[0]), 1e-15);
      close(row[2], GaussianTails.normlogcdf(row[0]), 1e-15);
      close(row[3], GaussianTails.normlogcdfSlope(row[0]), 1e-15);
      close(row[4], GaussianTails.normlogcdfCurvature(row[0]), 5e-15);
    }
  }

  @Test
  void infinitiesGiveTheLimits() {
    double infinity = Double.POSITIVE_INFINITY;
    assertEquals(0, GaussianTails.erfc(infinity));
    assertEquals(2, GaussianTails.erfc(-infinity));
    assertEquals(1, GaussianTails.normcdf(infinity));
    assertEquals(-infinity, GaussianTails.normlogcdf(-infinity));
    assertEquals(Double.NaN, GaussianTails.normlogcdf(Double.NaN));
  }
}
