package dev.orthant.dsl.nl;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** Reads expressions in prefix notation into a forest. No depth of nesting costs any stack. */
final class ExpressionReader {
  /** An operation that waits for operands, of which those read so far begin at {@code first}. */
  private static final class Pending {
    final NlOpcode opcode;
    final int place;
    final int first;
    long missing;

    Pending(NlOpcode opcode, int place, int first, long missing) {
      this.opcode = opcode;
      this.place = place;
      this.first = first;
      this.missing = missing;
    }
  }

  private final NlInput input;
  private final NlHeader header;
  private final Forest forest;
  private final Rewrites rewrites;
  private final long mostExpressions;
  private final Map<Integer, Integer> definedVariables = new HashMap<>();
  private final Deque<Pending> pending = new ArrayDeque<>();
  private final IntStack operands = new IntStack();

  ExpressionReader(NlInput input, NlHeader header, Forest forest, long mostExpressions) {
    this.input = input;
    this.header = header;
    this.forest = forest;
    this.rewrites = new Rewrites(forest, input);
    this.mostExpressions = mostExpressions;
  }

  int expression() throws IOException {
    while (true) {
      requireRoom();
      char key = input.key();
      if (key == 'o') {
        open();
        continue;
      }
      int finished = leaf(key);
      input.endLine();
      for (Pending top = pending.peek(); ; top = pending.peek()) {
        if (top == null) {
          return finished;
        }
        operands.add(finished);
        if (--top.missing > 0) {
          break;
        }
        pending.pop();
        finished = rewrites.apply(top.opcode, top.place, operands.removeFrom(top.first));
      }
    }
  }

  /** Reads lines of a variable and its coefficient, and returns the terms that are not zero. */
  int[] linearTerms(int count) throws IOException {
    IntStack terms = new IntStack();
    for (int k = 0; k < count; k++) {
      requireRoom();
      int index = input.index(header.references(), "variable");
      double coefficient = input.finiteNumber();
      if (coefficient != 0 && index < header.variables()) {
        terms.add(forest.addVariable(index, coefficient));
      } else if (coefficient != 0) {
        int factor = forest.addNumber(coefficient);
        terms.add(forest.apply(NlOpcode.MULTIPLY, input.place(), factor, definedVariable(index)));
      }
      input.endLine();
    }
    return terms.toArray();
  }

  /** Reads the rest of a V segment: a variable that is its linear terms plus an expression. */
  void definition() throws IOException {
    int index = input.index(header.references(), "variable");
    if (index < header.variables() || definedVariables.containsKey(index)) {
      throw input.malformed("variable " + index + " cannot be defined here: it exists already");
    }
    int count = input.count();
    input.integer(); // The one row or objective that uses it, if there is only one.
    input.endLine();
    int[] terms = linearTerms(count);
    definedVariables.put(index, forest.define(rewrites.plusTerms(expression(), terms)));
  }

  private int leaf(char key) throws IOException {
    return switch (key) {
      case 'n' -> forest.addNumber(input.number());
      case 's' -> forest.addNumber(input.shortInteger());
      case 'l' -> forest.addNumber(input.integer());
      case 'v' -> {
        int index = input.index(header.references(), "variable");
        yield index < header.variables() ? forest.addVariable(index, 1) : definedVariable(index);
      }
      case 'f' -> throw input.unsupported("imported functions");
      case 'h' -> throw input.unsupported("strings in expressions");
      default -> throw input.malformed("expected an expression, but found " + NlInput.quoted(key));
    };
  }

  private int definedVariable(int index) {
    Integer leaf = definedVariables.get(index);
    if (leaf == null) {
      throw input.malformed("variable " + index + " is used before its definition");
    }
    return leaf;
  }

  private void open() throws IOException {
    int place = input.place();
    NlOpcode opcode = opcode(input.integer());
    input.endLine();
    long count = opcode.arity;
    if (count == NlOpcode.LIST) {
      count = input.count();
      input.endLine();
    }
    if (count == 0) {
      throw input.malformed("the list before this line is empty");
    }
    count *= opcode == NlOpcode.PIECEWISE_LINEAR ? 2 : 1;
    opcode = opcode == NlOpcode.ADD ? NlOpcode.SUM : opcode;
    Pending top = pending.peek();
    if (opcode == NlOpcode.SUM
        && top != null
        && top.opcode == opcode
        && top.first == operands.size()) {
      top.missing += count - 1; // ((a + b) + c) + … is one long sum.
    } else {
      pending.push(new Pending(opcode, place, operands.size(), count));
    }
  }

  private NlOpcode opcode(int code) {
    NlOpcode opcode = NlOpcode.numbered(code);
    if (opcode != null) {
      return opcode;
    }
    String name = NlOpcode.nameOfUnsupported(code);
    throw name == null
        ? input.malformed("there is no operation with the number " + code)
        : input.unsupported("the operation '" + name + "'");
  }

  private void requireRoom() {
    if ((long) forest.size() + pending.size() > mostExpressions) {
      throw input.unsupported("more than the size limit of " + mostExpressions + " terms");
    }
  }
}
