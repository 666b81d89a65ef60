package dev.orthant.spark.cluster;

import dev.orthant.spark.split.SplitModel;
import java.io.Serializable;

/** Something to compute on every batch, and how to add up the results. */
interface Pass<T extends Serializable> extends Serializable {
  T over(RowBatch batch, Worker worker);

  /** Joins the results of two runs of rows. It may change the first. */
  T merge(T earlier, T later, SplitModel model);
}
