package dev.orthant.cli.packaging;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns Orthant's lambdas into plain classes. Java links each lambda when it is first reached, by
 * method handles in the interpreter, and a small solve reaches 150 of them. A plain class comes out
 * of the class-data archive in a quarter of that time.
 */
final class Desugaring {
  private static final String SUFFIX = ".class";

  private Desugaring() {}

  /** Rewrites the jar that is named. */
  public static void main(String[] arguments) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Path.of(arguments[0]));
        Stream<Path> files = Files.walk(jar.getPath("dev/orthant"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(SUFFIX)).toList()) {
        for (Map.Entry<String, byte[]> made : desugar(Files.readAllBytes(file)).entrySet()) {
          Files.write(jar.getPath(made.getKey() + SUFFIX), made.getValue());
        }
      }
    }
  }

  /** Returns the classes that replace one, by internal name, or none if it has no lambdas. */
  static Map<String, byte[]> desugar(byte[] bytes) {
    ClassNode host = new ClassNode();
    new ClassReader(bytes).accept(host, 0);
    Map<String, byte[]> classes = new LinkedHashMap<>();
    for (MethodNode method : List.copyOf(host.methods)) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode site && LambdaClass.canReplace(site)) {
          LambdaClass lambda = new LambdaClass(host, classes.size(), site);
          host.methods.add(lambda.bridge());
          method.instructions.set(site, lambda.creation());
          classes.put(lambda.name(), write(lambda.definition()));
        }
      }
    }
    if (!classes.isEmpty()) {
      classes.put(host.name, write(host));
    }
    return classes;
  }

  /** No new method branches, so the stack map frames stay as they are. */
  private static byte[] write(ClassNode node) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    node.accept(writer);
    return writer.toByteArray();
  }
}
