package dev.orthant.cli.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.orthant.Problem;
import dev.orthant.cli.display.Numbers;
import dev.orthant.grammar.source.TextDecoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Values of scalar variables, by name, from JSON: the {@code variables} of a result, or a plain
 * object such as {@code {"x[1]": 0.5, "y": 2}}.
 */
public final class PointFile {
  private static final String EXPECTED =
      "expected a result of --json, or an object such as {\"x[1]\": 0.5}";

  /**
   * How a file and a problem differ, each in a sentence.
   *
   * @param unknown the file's names that the problem lacks
   * @param missing the problem's variables, fixed ones aside, that the file lacks
   */
  public record Match(Optional<String> unknown, Optional<String> missing) {}

  private final Path file;
  private final boolean isResult;
  private final List<String> names = new ArrayList<>();
  private double[] values = new double[16];

  /** The first key whose value is not a finite number. */
  private @Nullable String unusable;

  /** The duals of a result, by the names of its rows. */
  private final Map<String, Double> duals = new HashMap<>();

  private PointFile(Path file, boolean isResult) {
    this.file = file;
    this.isResult = isResult;
  }

  public static PointFile read(Path file) throws IOException {
    JsonFactory factory =
        JsonFactory.builder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES).build();
    PointFile point;
    try (JsonParser json = factory.createParser(TextDecoder.open(file, null))) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new IOException(EXPECTED);
      }
      point = new PointFile(file, false).readObject(json);
      if (json.nextToken() != null) {
        throw new IOException("it holds more than one JSON value");
      }
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place = at == null ? "" : " at line " + at.getLineNr();
      throw failure(file, "it is not valid JSON" + place + "; " + EXPECTED);
    } catch (IOException e) {
      throw failure(file, e.getMessage());
    }
    if (point.unusable != null) {
      throw failure(file, "'" + point.unusable + "' is not a finite number; " + EXPECTED);
    }
    return point;
  }

  /** Whether the file is the result of a solve, and not a point that someone wrote. */
  public boolean isResult() {
    return isResult;
  }

  /**
   * Puts each value in its variable's place, leaving the other entries as they are.
   *
   * @throws IOException if no name is the problem's, or one is given twice
   */
  public Match copyInto(double[] vector, Problem problem) throws IOException {
    List<String> wanted = problem.names();
    Map<String, Integer> positions = new HashMap<>();
    BitSet given = new BitSet(vector.length);
    List<String> unknown = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      String name = names.get(k);
      boolean inPlace = k < wanted.size() && wanted.get(k).equals(name);
      int i = inPlace ? k : position(name, wanted, positions);
      if (i < 0) {
        unknown.add(name);
      } else if (given.get(i)) {
        throw failure(file, "it gives " + name + " twice");
      } else {
        given.set(i);
        vector[i] = values[k];
      }
    }
    if (given.isEmpty() && !wanted.isEmpty()) {
      throw failure(file, "it names none of the model's variables, such as " + wanted.get(0));
    }
    return new Match(describeUnknown(unknown), describeMissing(given, problem));
  }

  /** A problem that starts from the duals of this result, where it has any for the same rows. */
  public Problem withDuals(Problem problem) {
    return duals.isEmpty()
        ? problem
        : problem.withStartingDuals(
            problem.constraintNames().stream()
                .mapToDouble(row -> duals.getOrDefault(row, 0.0))
                .toArray());
  }

  /** Reads an object's entries, and returns its {@code variables} instead if it has them. */
  private PointFile readObject(JsonParser json) throws IOException {
    PointFile chosen = this;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      JsonToken value = json.nextToken();
      if (value.isNumeric() && Double.isFinite(json.getDoubleValue())) {
        add(name, json.getDoubleValue());
      } else if (!isResult && value == JsonToken.START_OBJECT && name.equals("variables")) {
        chosen = new PointFile(file, true).readObject(json);
      } else if (!isResult && value == JsonToken.START_OBJECT && name.equals("duals")) {
        PointFile rows = new PointFile(file, true).readObject(json);
        for (int k = 0; k < rows.names.size(); k++) {
          duals.put(rows.names.get(k), rows.values[k]);
        }
      } else {
        unusable = unusable == null ? name : unusable;
        json.skipChildren();
      }
    }
    chosen.duals.putAll(duals);
    return chosen;
  }

  private void add(String name, double value) {
    if (names.size() == values.length) {
      values = Arrays.copyOf(values, 2 * values.length);
    }
    values[names.size()] = value;
    names.add(name);
  }

  private static int position(String name, List<String> wanted, Map<String, Integer> positions) {
    if (positions.isEmpty()) {
      for (int i = 0; i < wanted.size(); i++) {
        positions.put(wanted.get(i), i);
      }
    }
    return positions.getOrDefault(name, -1);
  }

  private Optional<String> describeUnknown(List<String> unknown) {
    return unknown.isEmpty()
        ? Optional.empty()
        : Optional.of(
            file + " gives " + some(unknown.get(0), unknown.size()) + ", which the model lacks");
  }

  private Optional<String> describeMissing(BitSet given, Problem problem) {
    double[] lower = problem.lowerBounds();
    double[] upper = problem.upperBounds();
    BitSet missing = new BitSet(lower.length);
    for (int i = given.nextClearBit(0); i < lower.length; i = given.nextClearBit(i + 1)) {
      missing.set(i, lower[i] != upper[i]);
    }
    if (missing.isEmpty()) {
      return Optional.empty();
    }
    String which = some(problem.names().get(missing.nextSetBit(0)), missing.cardinality());
    return Optional.of(file + " has no value for " + which + "; the model's own start is used");
  }

  private static String some(String first, int count) {
    return count == 1 ? first : first + " and " + Numbers.count(count - 1, "other variable");
  }

  private static IOException failure(Path file, @Nullable String reason) {
    return new IOException("cannot read " + file + ": " + reason);
  }
}
