package dev.orthant.ad.run;

import dev.orthant.ad.derive.Kernel;
import dev.orthant.ad.derive.Kernel.Store;
import dev.orthant.ad.derive.Port;
import dev.orthant.ad.derive.Space;
import dev.orthant.ad.loops.IntList;
import dev.orthant.ad.scalar.Operator;
import dev.orthant.ad.scalar.TermPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Turns a kernel's terms into a {@link Routine}: it picks loops that cover several terms at once,
 * orders them, and gives them registers. Fusing never changes a bit of the result. A careful
 * routine fuses nothing, so that each product keeps its own rule for zero times infinity.
 */
public final class RoutineCompiler {
  /** The slot of a routine that rounds as if it kept terms, but holds them only in registers. */
  public static final int NOWHERE = -1;

  private final Kernel kernel;
  private final TermPool terms;
  private final boolean careful;
  private final int[] kept;
  private final Routine.Memo memo;
  private final int[] uses;
  private final BitSet done = new BitSet();
  private final List<Instruction> code = new ArrayList<>();

  /** The product of a coefficient that does not vary and one or two terms that do. */
  private record Summand(int coefficient, int first, int second) {
    boolean isProduct() {
      return second >= 0;
    }
  }

  private RoutineCompiler(Kernel kernel, boolean careful, int[] kept, int slot) {
    this.kernel = kernel;
    this.terms = kernel.terms;
    this.careful = careful;
    this.kept = kept;
    this.memo =
        kept.length == 0 || slot == NOWHERE
            ? Routine.Memo.NONE
            : new Routine.Memo(slot, kept.length);
    this.uses = new int[terms.count()];
  }

  /** Returns the routine that computes the stores from the ports alone. */
  public static Routine storing(Kernel kernel, List<Store> stores, boolean careful) {
    return storing(kernel, stores, careful, new int[0], 0);
  }

  /** Returns the routine that computes the stores, given the kept terms in a memo. */
  public static Routine storing(
      Kernel kernel, List<Store> stores, boolean careful, int[] kept, int slot) {
    RoutineCompiler compiler = new RoutineCompiler(kernel, careful, kept, slot);
    for (int term : kept) {
      compiler.done.set(term);
    }
    return compiler.finish(compiler.emitStores(stores));
  }

  /** Returns the routine that computes the stores, and puts the kept terms into a memo. */
  public static Routine keeping(
      Kernel kernel, List<Store> stores, boolean careful, int[] kept, int slot) {
    RoutineCompiler compiler = new RoutineCompiler(kernel, careful, kept, slot);
    for (int term : kept) {
      compiler.uses[term]++;
    }
    List<Port> ports = compiler.emitStores(stores);
    for (int term : kept) {
      compiler.emit(term);
    }
    return compiler.finish(ports);
  }

  private List<Port> emitStores(List<Store> stores) {
    for (Store store : stores) {
      uses[store.term()]++;
    }
    countUses();
    List<Port> ports = new ArrayList<>();
    for (Store store : stores) {
      emitStore(store, ports.size());
      ports.add(store.port());
    }
    return ports;
  }

  private void countUses() {
    for (int term = uses.length - 1; term >= 0; term--) {
      if (uses[term] > 0 && !done.get(term)) {
        for (int k = 0; k < terms.arity(term); k++) {
          uses[terms.operand(term, k)]++;
        }
      }
    }
  }

  /** A derivative's factor is applied after the summing; a value must round the same either way. */
  private void emitStore(Store store, int number) {
    int term = store.term();
    boolean factored = !careful && store.port().space() != Space.VALUE && !done.get(term);
    int source = factored ? terms.core(term) : term;
    emit(source);
    code.add(Instruction.store(factored ? terms.factor(term) : TermPool.ONE, source, number));
  }

  /** Appends the instructions for a term and for all that it still needs, operands first. */
  private void emit(int root) {
    List<Instruction> needed = new ArrayList<>();
    IntList open = new IntList();
    open.add(root);
    while (open.size() > 0) {
      int term = open.pop();
      if (!done.get(term)) {
        Instruction instruction = choose(term);
        done.set(term);
        needed.add(instruction);
        for (int operand : instruction.in()) {
          open.add(operand);
        }
      }
    }
    needed.sort((a, b) -> Integer.compare(a.out(), b.out()));
    code.addAll(needed);
  }

  private Instruction choose(int term) {
    if (!terms.varies(term)) {
      return Instruction.of(LoopForm.FILL, term, term, TermPool.ONE);
    }
    if (terms.isInput(term)) {
      return Instruction.load(term, terms.slot(term));
    }
    int a = terms.operand(term, 0);
    int b = terms.operand(term, 1);
    if (terms.applies(term, Operator.SELECT)) {
      return Instruction.of(
          LoopForm.SELECT, term, TermPool.ONE, TermPool.ONE, a, b, terms.operand(term, 2));
    }
    if (!careful && terms.isProduct(term)) {
      Summand s = terms.varies(a) ? new Summand(TermPool.ONE, a, b) : summand(a, b, true);
      return plusUniform(term, s, terms.constant(-0.0));
    }
    if (!careful && (terms.applies(term, Operator.ADD) || terms.applies(term, Operator.SUBTRACT))) {
      return chooseSum(term, a, b, terms.applies(term, Operator.SUBTRACT));
    }
    return Instruction.apply(terms.operator(term), term, a, b);
  }

  private static Instruction plusUniform(int term, Summand s, int uniform) {
    return s.isProduct()
        ? Instruction.of(LoopForm.PRODUCT, term, s.coefficient, uniform, s.first, s.second)
        : Instruction.of(LoopForm.AFFINE, term, s.coefficient, uniform, s.first);
  }

  private Instruction chooseSum(int term, int a, int b, boolean subtract) {
    boolean bothVary = terms.varies(a) && terms.varies(b);
    Summand left = split(a, false);
    Summand right = split(b, subtract);
    boolean leftLeads = terms.varies(a) && (left.isProduct() || !right.isProduct());
    Summand p = leftLeads ? left : right;
    Summand q = leftLeads ? right : left;
    int alpha = p.coefficient;
    int beta = q.coefficient;
    if (!bothVary) {
      return plusUniform(term, p, beta);
    }
    if (q.isProduct()) {
      return Instruction.of(
          LoopForm.TWO_PRODUCTS, term, alpha, beta, p.first, p.second, q.first, q.second);
    }
    return p.isProduct()
        ? Instruction.of(LoopForm.PRODUCT_PLUS, term, alpha, beta, p.first, p.second, q.first)
        : Instruction.of(LoopForm.LINEAR, term, alpha, beta, p.first, q.first);
  }

  private Summand split(int term, boolean negated) {
    boolean whole = terms.varies(term) && done.get(term);
    int factor = whole ? TermPool.ONE : terms.factor(term);
    int signed = negated ? terms.apply(Operator.NEGATE, factor, factor) : factor;
    return summand(signed, whole ? term : terms.core(term), uses[term] == 1);
  }

  /** Takes a product apart only if nothing else needs it. */
  private Summand summand(int coefficient, int core, boolean mayBeProduct) {
    boolean absorbed =
        mayBeProduct
            && uses[core] == 1
            && !done.get(core)
            && terms.isProduct(core)
            && terms.varies(terms.operand(core, 0));
    return absorbed
        ? new Summand(coefficient, terms.operand(core, 0), terms.operand(core, 1))
        : new Summand(coefficient, core, -1);
  }

  private Routine finish(List<Port> stores) {
    int[] lastUse = new int[uses.length];
    for (int step = 0; step < code.size(); step++) {
      for (int term : code.get(step).in()) {
        lastUse[term] = step;
      }
    }
    int[] registerOf = new int[uses.length];
    for (int k = 0; k < memo.arrays(); k++) {
      registerOf[kept[k]] = ~k;
    }
    List<Instruction> placed = new ArrayList<>();
    IntList free = new IntList();
    int registers = 0;
    for (int step = 0; step < code.size(); step++) {
      Instruction instruction = code.get(step);
      int[] in = Arrays.copyOf(instruction.in(), instruction.in().length);
      for (int k = 0; k < in.length; k++) {
        int term = in[k];
        in[k] = registerOf[term];
        if (lastUse[term] == step && in[k] >= 0) {
          free.add(in[k]);
          lastUse[term] = -1;
        }
      }
      int out = instruction.out();
      if (out >= 0 && registerOf[out] >= 0) {
        registerOf[out] = free.size() > 0 ? free.pop() : registers++;
      }
      placed.add(instruction.withRegisters(out >= 0 ? registerOf[out] : in[0], in));
    }
    Uniforms uniforms = new Uniforms(terms, kernel.ports, code);
    return new Routine(kernel, placed, registers, uniforms, stores, memo);
  }
}
