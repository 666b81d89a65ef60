package dev.orthant.dsl.data;

import dev.orthant.dsl.resolve.ScalarTerm;
import dev.orthant.dsl.resolve.SetTerm;
import dev.orthant.dsl.vector.Frame;
import dev.orthant.dsl.vector.TupleSet;
import dev.orthant.dsl.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * The values of terms that cannot be evaluated here, such as the mean of a column of which this
 * machine holds only some rows. Each method returns null for any other term.
 */
public interface Precomputed {
  @Nullable Vector numbers(ScalarTerm term, Frame frame, Context context);

  @Nullable TupleSet members(SetTerm term, Frame row, Context context);
}
