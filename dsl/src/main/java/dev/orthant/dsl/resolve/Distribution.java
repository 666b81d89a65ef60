package dev.orthant.dsl.resolve;

/** The distributions from which data can be drawn, under AMPL's names. */
public enum Distribution {
  UNIFORM01("Uniform01", 0),
  UNIFORM("Uniform", 2),
  NORMAL01("Normal01", 0),
  NORMAL("Normal", 2),
  IRAND224("Irand224", 0),
  EXPONENTIAL("Exponential", 0),
  CAUCHY("Cauchy", 0),
  GAMMA("Gamma", 1),
  BETA("Beta", 2),
  POISSON("Poisson", 1);

  private final String spelling;
  final int parameters;

  Distribution(String spelling, int parameters) {
    this.spelling = spelling;
    this.parameters = parameters;
  }

  public String spelling() {
    return spelling;
  }
}
