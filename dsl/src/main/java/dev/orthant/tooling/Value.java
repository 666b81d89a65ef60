package dev.orthant.tooling;

import java.util.List;

/** What an expression comes to. Long lists make their elements when asked. */
public sealed interface Value {
  /** How a cell with no value is shown. */
  Value GAP = new Text(".");

  record Numeric(double value) implements Value {}

  record Text(String value) implements Value {}

  record Truth(boolean value) implements Value {}

  record Tuple(List<Object> components) implements Value {}

  /** A set. */
  record Members(int arity, List<List<Object>> members) implements Value {}

  /** Values by subscript, in the order of the index set. Elements with no value are left out. */
  record Indexed(int arity, List<List<Object>> subscripts, List<Value> values) implements Value {}
}
