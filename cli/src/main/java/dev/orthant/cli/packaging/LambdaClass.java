package dev.orthant.cli.packaging;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What {@link java.lang.invoke.LambdaMetafactory#metafactory} would make of one call site. The
 * class keeps the captured values, and passes them with its arguments to a static bridge in the
 * host, which may call a private target.
 */
final class LambdaClass {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final String FACTORY = "capture";

  private final ClassNode host;
  private final InvokeDynamicInsnNode site;
  private final Type type;
  private final Type[] captured;

  /** The interface's method, as it is declared and with its type arguments filled in. */
  private final Type erased;

  private final Type specific;
  private final Handle target;
  private final Method bridge;

  LambdaClass(ClassNode host, int number, InvokeDynamicInsnNode site) {
    this.host = host;
    this.site = site;
    type = Type.getObjectType(host.name + "$$" + number);
    captured = Type.getArgumentTypes(site.desc);
    erased = (Type) site.bsmArgs[0];
    target = (Handle) site.bsmArgs[1];
    specific = (Type) site.bsmArgs[2];
    List<Type> parameters = new ArrayList<>(List.of(captured));
    parameters.addAll(List.of(erased.getArgumentTypes()));
    bridge =
        new Method("bridge$" + number, erased.getReturnType(), parameters.toArray(Type[]::new));
  }

  /** Lambdas that are serialisable, or have several methods, use another factory and stay. */
  static boolean canReplace(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && site.bsm.getName().equals("metafactory");
  }

  String name() {
    return type.getInternalName();
  }

  /** Returns the instruction that takes the call site's place. */
  MethodInsnNode creation() {
    return new MethodInsnNode(INVOKESTATIC, name(), FACTORY, site.desc);
  }

  ClassNode definition() {
    ClassNode node = new ClassNode();
    String[] interfaces = {Type.getReturnType(site.desc).getInternalName()};
    int access = ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC;
    node.visit(host.version, access, name(), null, OBJECT.getInternalName(), interfaces);
    for (int k = 0; k < captured.length; k++) {
      node.visitField(ACC_PRIVATE | ACC_FINAL, field(k), captured[k].getDescriptor(), null, null);
    }
    Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
    construct(begin(node, ACC_PRIVATE, constructor));
    create(begin(node, ACC_STATIC, new Method(FACTORY, site.desc)), constructor);
    forward(begin(node, ACC_PUBLIC, new Method(site.name, erased.getDescriptor())));
    return node;
  }

  private static String field(int k) {
    return "captured" + k;
  }

  private static GeneratorAdapter begin(ClassNode node, int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, node);
  }

  private void construct(GeneratorAdapter code) {
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int k = 0; k < captured.length; k++) {
      code.loadThis();
      code.loadArg(k);
      code.putField(type, field(k), captured[k]);
    }
    code.returnValue();
  }

  private void create(GeneratorAdapter code, Method constructor) {
    code.newInstance(type);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(type, constructor);
    code.returnValue();
  }

  private void forward(GeneratorAdapter code) {
    for (int k = 0; k < captured.length; k++) {
      code.loadThis();
      code.getField(type, field(k), captured[k]);
    }
    code.loadArgs();
    boolean inInterface = (host.access & ACC_INTERFACE) != 0;
    code.visitMethodInsn(
        INVOKESTATIC, host.name, bridge.getName(), bridge.getDescriptor(), inInterface);
    code.returnValue();
  }

  /** Returns the host's new method, which adapts the arguments and the result of the target. */
  MethodNode bridge() {
    int access = ACC_PUBLIC | ACC_STATIC | ACC_SYNTHETIC;
    MethodNode node = new MethodNode(access, bridge.getName(), bridge.getDescriptor(), null, null);
    GeneratorAdapter code = new GeneratorAdapter(access, bridge, node);
    Type owner = Type.getObjectType(target.getOwner());
    Type result = Type.getReturnType(target.getDesc());
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (target.getTag() == H_NEWINVOKESPECIAL) {
      result = owner;
      code.newInstance(owner);
      code.dup();
    } else if (target.getTag() != H_INVOKESTATIC) {
      parameters.add(0, owner);
    }
    code.loadArgs(0, captured.length);
    for (int k = captured.length; k < parameters.size(); k++) {
      Type given = specific.getArgumentTypes()[k - captured.length];
      code.loadArg(k);
      convert(code, bridge.getArgumentTypes()[k], given);
      convert(code, given, parameters.get(k));
    }
    code.visitMethodInsn(
        opcode(), target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    if (!erased.getReturnType().equals(Type.VOID_TYPE)) {
      convert(code, result, erased.getReturnType());
    }
    code.returnValue();
    return node;
  }

  private int opcode() {
    return switch (target.getTag()) {
      case H_INVOKESTATIC -> INVOKESTATIC;
      case H_INVOKEVIRTUAL -> INVOKEVIRTUAL;
      case H_INVOKEINTERFACE -> INVOKEINTERFACE;
      default -> INVOKESPECIAL;
    };
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (isPrimitive(to) && from.equals(Type.getType(Character.class))) {
      code.unbox(Type.CHAR_TYPE); // The one box that is widened to a number, and is no Number.
      code.cast(Type.CHAR_TYPE, to);
    } else if (isPrimitive(to)) {
      code.unbox(to);
    } else if (!from.equals(to)) {
      code.checkCast(to);
    }
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() != Type.OBJECT && type.getSort() != Type.ARRAY;
  }
}
