package dev.orthant.ad.derive;

/** The arrays that the sweeps keep for each buffer. */
public enum Space {
  VALUE,
  /** The derivative of the root with respect to the value. */
  ADJOINT,
  /** The derivative of the value along the direction. */
  TANGENT,
  /** The derivative of the adjoint along the direction; for the variables, this is H·v. */
  PRODUCT,
  /**
   * Not by buffer: the local slopes and second derivatives from which a sparse Hessian is
   * assembled.
   */
  ENTRIES;

  /** The two arrays of {@link #ENTRIES}. */
  public static final int SLOPES = 0;

  public static final int SECONDS = 1;
}
