package org.pathmark.compatibility;

import static java.util.stream.Collectors.joining;
import static javax.lang.model.element.Modifier.ABSTRACT;
import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PROTECTED;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.SEALED;
import static javax.lang.model.element.Modifier.STATIC;

import com.sun.source.util.JavacTask;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;
import javax.tools.ToolProvider;

/**
 * Reads the {@link Api} of compiled classes. It uses the compiler's view of them, which keeps
 * generic types and needs none of the libraries that the classes use.
 */
final class ApiReader {
  static final String EXTENSIBLE = "can be extended";

  private static final Pattern MODULE = Pattern.compile("<module>(.+?)</module>");

  /** Annotations on types, which only newer compilers show, and the most common package. */
  private static final Pattern CLUTTER = Pattern.compile("@[\\w.]+ ?|java\\.lang\\.(?![a-z])");

  private final Elements elements;
  private final Types types;
  private final SortedMap<String, SortedSet<String>> found = new TreeMap<>();

  private ApiReader(JavacTask compiler) {
    elements = compiler.getElements();
    types = compiler.getTypes();
  }

  /** Reads every module of a source tree that has been compiled, but those behind a profile. */
  static Api ofTree(Path root) throws IOException {
    String pom = Files.readString(root.resolve("pom.xml"));
    Map<String, Path> modules = new LinkedHashMap<>();
    Matcher module = MODULE.matcher(pom.substring(0, pom.indexOf("</modules>")));
    while (module.find()) {
      Path folder = root.resolve(module.group(1));
      if (Files.isDirectory(folder.resolve("src/main/java"))) {
        modules.put(module.group(1), folder.resolve("target/classes"));
      }
    }
    return ofModules(modules);
  }

  /** Reads the folder of classes of each named module. */
  static Api ofModules(Map<String, Path> modules) throws IOException {
    String classPath =
        modules.values().stream().map(Path::toString).collect(joining(File.pathSeparator));
    List<String> options = List.of("--release", "17", "-proc:none", "-classpath", classPath);
    ApiReader reader =
        new ApiReader(
            (JavacTask)
                ToolProvider.getSystemJavaCompiler()
                    .getTask(null, null, ApiReader::failOnError, options, null, null));
    for (Map.Entry<String, Path> module : modules.entrySet()) {
      for (String name : topLevelTypes(module.getValue())) {
        reader.describe(reader.elements.getTypeElement(name), module.getKey());
      }
    }
    return new Api(reader.found);
  }

  /** Warnings are expected, since the classes' annotations come from absent libraries. */
  private static void failOnError(Diagnostic<?> diagnostic) {
    if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
      throw new IllegalStateException(diagnostic.toString());
    }
  }

  /** Packages below one named {@code internal} are no part of the API. */
  private static List<String> topLevelTypes(Path classes) throws IOException {
    try (Stream<Path> files = Files.walk(classes)) {
      return files
          .map(file -> classes.relativize(file).toString().replace(File.separatorChar, '.'))
          .filter(name -> name.matches("[^$-]+\\.class") && !name.contains(".internal."))
          .map(name -> name.substring(0, name.lastIndexOf('.')))
          .toList();
    }
  }

  private void describe(TypeElement type, String module) {
    if (!visible(type)) {
      return;
    }
    SortedSet<String> statements = new TreeSet<>();
    String kind = type.getKind().name().toLowerCase(Locale.ROOT);
    statements.add(
        ("is declared in " + module + " as " + modifiers(type) + kind + " " + variables(type))
            .strip());
    addSupertypes(type.asType(), statements);

    List<ExecutableElement> constructors =
        ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
            .filter(ApiReader::visible)
            .toList();
    constructors.forEach(constructor -> statements.add("has " + declaration(constructor)));
    if (!constructors.isEmpty() && !type.getModifiers().contains(ABSTRACT)) {
      statements.add("can be instantiated");
    }
    boolean extensible =
        !type.getModifiers().contains(FINAL)
            && !type.getModifiers().contains(SEALED)
            && (type.getKind().isInterface() || !constructors.isEmpty());
    if (extensible) {
      statements.add(EXTENSIBLE);
    }
    addMembers(type, extensible, statements);

    SortedSet<String> plain = new TreeSet<>();
    statements.forEach(statement -> plain.add(CLUTTER.matcher(statement).replaceAll("")));
    found.put(type.getQualifiedName().toString(), plain);
    ElementFilter.typesIn(type.getEnclosedElements()).forEach(nested -> describe(nested, module));
  }

  private void addSupertypes(TypeMirror type, SortedSet<String> statements) {
    for (TypeMirror supertype : types.directSupertypes(type)) {
      Element element = types.asElement(supertype);
      if (visible(element) && !element.toString().equals("java.lang.Object")) {
        statements.add("is a subtype of " + supertype);
      }
      addSupertypes(supertype, statements);
    }
  }

  /** Inherited members count too, so that moving one to a supertype is no break. */
  private void addMembers(TypeElement type, boolean extensible, SortedSet<String> statements) {
    List<? extends Element> members = elements.getAllMembers(type);
    for (Element field : ElementFilter.fieldsIn(members)) {
      if (visible(field) && !fromJdk(field)) {
        statements.add("has " + modifiers(field) + field.asType() + " " + field);
        if (!field.getModifiers().contains(FINAL)) {
          statements.add("lets programs assign " + field);
        }
      }
    }
    List<ExecutableElement> methods = ElementFilter.methodsIn(members);
    for (ExecutableElement method : methods) {
      if (methods.stream().anyMatch(other -> elements.overrides(other, method, type))
          || method.toString().matches("equals\\(java.lang.Object\\)|(hashCode|toString)\\(\\)")) {
        continue;
      }
      if (extensible && method.getModifiers().contains(ABSTRACT)) {
        statements.add(Api.OBLIGATION + method);
      }
      if (visible(method) && !fromJdk(method)) {
        statements.add("has " + declaration(method));
        if (extensible
            && !method.getModifiers().contains(FINAL)
            && !method.getModifiers().contains(STATIC)) {
          statements.add("lets subclasses override " + method);
        }
      }
    }
  }

  private String declaration(ExecutableElement method) {
    String name =
        method.getKind() == ElementKind.CONSTRUCTOR
            ? "constructor"
            : method.getReturnType() + " " + method.getSimpleName();
    String parameters = method.toString().substring(method.toString().indexOf('('));
    // Dropping a checked exception is a break too, since a caller's catch no longer compiles.
    String thrown =
        method.getThrownTypes().stream()
            .filter(this::checked)
            .map(TypeMirror::toString)
            .sorted()
            .collect(joining(", "));
    return modifiers(method)
        + variables(method)
        + name
        + parameters
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private boolean checked(TypeMirror exception) {
    return Stream.of("java.lang.RuntimeException", "java.lang.Error")
        .noneMatch(name -> types.isSubtype(exception, elements.getTypeElement(name).asType()));
  }

  private boolean fromJdk(Element member) {
    return elements.getPackageOf(member).getQualifiedName().toString().startsWith("java.");
  }

  private static String variables(Parameterizable generic) {
    return generic.getTypeParameters().isEmpty()
        ? ""
        : generic.getTypeParameters().stream()
            .map(
                variable ->
                    variable.getBounds().stream()
                        .map(TypeMirror::toString)
                        .collect(joining(" & ", variable + " extends ", "")))
            .collect(joining(", ", "<", "> "));
  }

  private static String modifiers(Element element) {
    return (element.getModifiers().contains(PROTECTED) ? "protected " : "")
        + (element.getModifiers().contains(STATIC) ? "static " : "");
  }

  private static boolean visible(Element element) {
    return element.getModifiers().contains(PUBLIC) || element.getModifiers().contains(PROTECTED);
  }
}
