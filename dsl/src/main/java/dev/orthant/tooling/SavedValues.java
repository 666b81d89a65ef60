package dev.orthant.tooling;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What data, {@code let}, {@code fix}, {@code drop} and solves have given one name.
 *
 * @param values those given, with sets as {@link Value.Members}; a scalar has empty subscripts
 * @param fallback the {@code default} of a data statement
 * @param flagged the subscripts that are fixed, or dropped
 */
record SavedValues(Value.Indexed values, @Nullable Value fallback, List<List<Object>> flagged) {}
