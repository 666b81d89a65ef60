import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.ObjectStreamClass;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * A package's API as one file of Java declarations with empty bodies, which a person can review and
 * a compiler can turn back into classes for japicmp.
 *
 * <pre>
 * java -cp JAR Stubs.java write JAR PACKAGE        prints the stubs
 * java -cp JAR Stubs.java compile FOLDER FILE...   compiles stubs into the folder
 * </pre>
 */
public class Stubs {
  private static final String BODY = " { throw null; }";

  public static void main(String[] words) throws Exception {
    if (words[0].equals("write")) {
      write(words[1], words[2]);
    } else if (!compile(words[1], Arrays.copyOfRange(words, 2, words.length))) {
      System.exit(1);
    }
  }

  private static void write(String jar, String name) throws Exception {
    StringBuilder text = new StringBuilder();
    try (JarFile file = new JarFile(jar)) {
      for (String entry : file.stream().map(JarEntry::getName).sorted().toList()) {
        if (entry.matches(name.replace('.', '/') + "/\\w+\\.class")) {
          Class<?> type = Class.forName(entry.replace(".class", "").replace('/', '.'));
          text.append(isVisible(type.getModifiers()) ? "\n" + declaration(type) : "");
        }
      }
    }
    String implied = "\\b(java\\.lang|" + name + ")\\.(?=[A-Z])";
    System.out.print(
        "// Written by `.ci/api/check --renew`. Do not edit.\npackage " + name + ";\n");
    System.out.print(text.toString().replace('$', '.').replaceAll(implied, ""));
  }

  private static String declaration(Class<?> type) {
    List<String> members = new ArrayList<>();
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers()) && !field.isEnumConstant()) {
        members.add(field(field));
      }
    }
    if (Throwable.class.isAssignableFrom(type)) {
      long version = ObjectStreamClass.lookup(type).getSerialVersionUID();
      members.add("private static final long serialVersionUID = " + version + "L;");
    }
    if (!type.isEnum() && !type.isInterface()) {
      members.addAll(constructors(type));
    }
    Stream.of(type.getDeclaredMethods())
        .filter(method -> isVisible(method.getModifiers()) && !isImplicit(method))
        .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
        .forEach(method -> members.add(method(method)));
    Stream.of(type.getDeclaredClasses())
        .filter(nested -> isVisible(nested.getModifiers()))
        .sorted(Comparator.comparing(Class::getName))
        .forEach(nested -> members.add(declaration(nested)));
    if (type.isEnum()) {
      members.add(0, list(type.getEnumConstants(), constant -> ((Enum<?>) constant).name()) + ";");
    }
    return heading(type)
        + " {\n"
        + members.stream().map(m -> m.indent(2)).collect(joining())
        + "}\n";
  }

  private static String heading(Class<?> type) {
    String name = type.getSimpleName() + typeParameters(type.getTypeParameters());
    String interfaces = list(type.getGenericInterfaces(), Type::getTypeName);
    String ending =
        interfaces.isEmpty()
            ? ""
            : (type.isInterface() ? " extends " : " implements ") + interfaces;
    if (type.isInterface() || type.isEnum()) {
      return (type.isEnum() ? "public enum " : "public interface ") + name + ending;
    } else if (type.isRecord()) {
      String components =
          list(
              type.getRecordComponents(),
              c -> c.getGenericType().getTypeName() + " " + c.getName());
      return "public record " + name + "(" + components + ")" + ending;
    }
    String parent =
        type.getSuperclass() == Object.class
            ? ""
            : " extends " + type.getGenericSuperclass().getTypeName();
    return Modifier.toString(type.getModifiers()) + " class " + name + parent + ending;
  }

  private static String field(Field field) {
    String modifiers = Modifier.toString(field.getModifiers());
    String type = field.getGenericType().getTypeName();
    return modifiers + " " + type + " " + field.getName() + " = " + zero(field.getType()) + ";";
  }

  private static List<String> constructors(Class<?> type) {
    Class<?>[] canonical =
        type.isRecord()
            ? Stream.of(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class[]::new)
            : null;
    String call =
        type.isRecord()
            ? "this(" + list(canonical, Stubs::zero) + ")"
            : "super(" + list(shortestConstructor(type.getSuperclass()), Stubs::zero) + ")";
    String name = type.getSimpleName();
    List<String> visible =
        Stream.of(type.getDeclaredConstructors())
            .filter(
                c ->
                    isVisible(c.getModifiers()) && !Arrays.equals(c.getParameterTypes(), canonical))
            .map(c -> Modifier.toString(c.getModifiers() & 7) + " " + name + signature(c))
            .map(heading -> heading + " { " + call + "; }")
            .sorted()
            .toList();
    return visible.isEmpty() && !type.isRecord()
        ? List.of("private " + name + "() { " + call + "; }")
        : visible;
  }

  private static Class<?>[] shortestConstructor(Class<?> type) {
    return Stream.of(type.getDeclaredConstructors())
        .filter(constructor -> isVisible(constructor.getModifiers()))
        .min(Comparator.comparing(Constructor::getParameterCount))
        .orElseThrow()
        .getParameterTypes();
  }

  private static String method(Method method) {
    int modifiers = method.getModifiers() & Modifier.methodModifiers() & ~Modifier.SYNCHRONIZED;
    if (method.getDeclaringClass().isInterface()) {
      modifiers &= Modifier.STATIC;
    }
    String heading =
        Stream.of(
                method.isDefault() ? "default" : Modifier.toString(modifiers),
                typeParameters(method.getTypeParameters()),
                method.getGenericReturnType().getTypeName(),
                method.getName() + signature(method))
            .filter(part -> !part.isEmpty())
            .collect(joining(" "));
    return heading + (Modifier.isAbstract(method.getModifiers()) ? ";" : BODY);
  }

  private static String signature(Executable executable) {
    List<String> parameters = new ArrayList<>();
    for (Type type : executable.getGenericParameterTypes()) {
      parameters.add(type.getTypeName() + " " + (char) ('a' + parameters.size()));
    }
    String text = String.join(", ", parameters);
    String thrown = list(executable.getGenericExceptionTypes(), Type::getTypeName);
    return "("
        + (executable.isVarArgs() ? text.replaceFirst("\\[]( \\w)$", "...$1") : text)
        + (thrown.isEmpty() ? ")" : ") throws " + thrown);
  }

  private static String typeParameters(TypeVariable<?>[] variables) {
    Function<TypeVariable<?>, String> bounded =
        v ->
            v.getName() + " extends " + list(v.getBounds(), Type::getTypeName).replace(", ", " & ");
    return variables.length == 0 ? "" : "<" + list(variables, bounded) + ">";
  }

  /** Whether the compiler writes this method by itself. */
  private static boolean isImplicit(Method method) {
    Class<?> type = method.getDeclaringClass();
    String name = method.getName();
    return method.isSynthetic()
        || (type.isEnum() && name.matches("values|valueOf"))
        || (type.isRecord()
            && (Modifier.isFinal(method.getModifiers()) && name.matches("equals|hashCode|toString")
                || Stream.of(type.getRecordComponents())
                    .anyMatch(c -> c.getAccessor().equals(method))));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static String zero(Class<?> type) {
    return type == boolean.class
        ? "false"
        : "(" + type.getTypeName() + (type.isPrimitive() ? ") 0" : ") null");
  }

  private static <T> String list(T[] items, Function<T, String> text) {
    return Stream.of(items).map(text).collect(joining(", "));
  }

  private static boolean compile(String folder, String[] files) throws IOException {
    List<JavaFileObject> sources = new ArrayList<>();
    for (String file : files) {
      sources.add(source(Path.of(file).toUri(), Files.readString(Path.of(file))));
    }
    List<String> options = List.of("-d", folder, "--release", "17", "-proc:none");
    StringWriter messages = new StringWriter();
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    boolean compiled = compiler.getTask(messages, null, null, options, null, sources).call();
    System.err.print(compiled ? "" : messages);
    return compiled;
  }

  /** A source that may declare any number of public classes. */
  private static JavaFileObject source(URI name, String text) {
    return new SimpleJavaFileObject(name, JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean lenient) {
        return text;
      }

      @Override
      public boolean isNameCompatible(String simpleName, Kind kind) {
        return !simpleName.endsWith("-info");
      }
    };
  }
}
