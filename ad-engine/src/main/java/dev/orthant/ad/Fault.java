package dev.orthant.ad;

import dev.orthant.ad.scalar.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operation at which a NaN or an infinity first arises.
 *
 * @param origin that of the operation's node, or of the nearest node above it that has one
 * @param element the element of that node, which is 0 for a scalar
 * @param operation the {@linkplain Operator#name name} of the operator, or "sum" or "data"
 * @param arguments the values that the operator was given
 * @param result the value or derivative that is not finite
 * @param variables the first few variables that the arguments depend on
 */
public record Fault(
    @Nullable Object origin,
    int element,
    String operation,
    List<Double> arguments,
    double result,
    List<Integer> variables) {}
