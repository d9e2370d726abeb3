package org.ktcs.endtoend.promises;

import aQute.bnd.header.Parameters;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/** What other code can rely on in the exported packages of some jars, as {@link Facts}. */
final class ApiFacts {
    private final SortedSet<String> facts = new TreeSet<>();

    private ApiFacts() {}

    static SortedSet<String> of(List<Path> jars) throws IOException, ReflectiveOperationException {
        // After the release's own jars comes the tests' class path, for JUnit, which the test kit extends.
        List<URL> urls = new ArrayList<>();
        Stream<Path> tests = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of);
        for (Path path : Stream.concat(jars.stream(), tests).toList()) {
            urls.add(path.toUri().toURL());
        }
        ApiFacts api = new ApiFacts();
        try (URLClassLoader loader =
                new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            for (Path jar : jars) {
                if (jar.getFileName().toString().startsWith("ktcs-")) {
                    api.addExports(jar, loader);
                }
            }
        }
        return api.facts;
    }

    private void addExports(Path path, ClassLoader loader) throws IOException, ReflectiveOperationException {
        try (JarFile jar = new JarFile(path.toFile())) {
            Parameters exports =
                    new Parameters(jar.getManifest().getMainAttributes().getValue("Export-Package"));
            exports.forEach((name, clause) -> facts.add("package " + name + " has version " + clause.getVersion()));
            for (ZipEntry entry : jar.stream().toList()) {
                String name = entry.getName().replaceFirst("\\.class$", "").replace('/', '.');
                // The packages of wrapped libraries are promised by their version alone.
                if (entry.getName().matches("org/ktcs/.*\\.class")
                        && exports.containsKey(name.substring(0, name.lastIndexOf('.')))) {
                    try (InputStream code = jar.getInputStream(entry)) {
                        add(Class.forName(name, false, loader), isProviderType(code));
                    }
                }
            }
        }
    }

    // Reflection does not see this annotation, which is kept only in the class file.
    private static boolean isProviderType(InputStream code) throws IOException {
        return new String(code.readAllBytes(), StandardCharsets.ISO_8859_1)
                .contains("Lorg/osgi/annotation/versioning/ProviderType;");
    }

    private void add(Class<?> type, boolean onlyKtcsImplements) throws IllegalAccessException {
        if (!isVisible(type)) {
            return;
        }
        String subject = "type " + type.getName();
        facts.add(subject);
        facts.add(subject + " is " + kind(type) + variables(type.getTypeParameters()));
        supertypes(type).forEach(parent -> facts.add(subject + " extends " + name(parent)));
        boolean open = !onlyKtcsImplements && !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
        if (open) {
            facts.add(subject + " is open to other code");
        }
        for (Executable constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor.getModifiers())) {
                String use = Modifier.isAbstract(type.getModifiers()) ? " has super" : " has new";
                facts.add(subject + use + signature(constructor, ""));
            }
        }
        for (Method method : methods(type)) {
            String signature = signature(method, method.getName()) + ": " + name(method.getGenericReturnType());
            facts.add(subject + " has " + signature);
            if (open && Modifier.isAbstract(method.getModifiers()) && method.getDefaultValue() == null) {
                facts.add(subject + Facts.REQUIRES + signature);
            }
            if (open && !type.isInterface() && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
                facts.add(subject + " lets others override " + signature);
            }
        }
        for (Field field : type.getDeclaredFields()) {
            if (isVisible(field.getModifiers())) {
                facts.add(subject + " has " + describe(field));
            }
        }
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static String kind(Class<?> type) {
        if (type.isRecord()) {
            return Stream.of(type.getRecordComponents())
                    .map(component -> component.getName())
                    .collect(Collectors.joining(", ", "a record of (", ")"));
        }
        if (type.isInterface()) {
            return type.isAnnotation() ? "an annotation" : "an interface";
        }
        return type.isEnum() ? "an enum" : "a class";
    }

    /** It stops at the JDK's own types, whose ancestry changes from one JDK to the next. */
    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(Stream.<Class<?>>ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .flatMap(parent -> Stream.concat(Stream.of(parent), isOurs(parent) ? supertypes(parent) : Stream.of()))
                .filter(parent -> isVisible(parent)
                        && !List.of(Object.class, Record.class).contains(parent));
    }

    private static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("org.ktcs.");
    }

    /** Inherited methods count, so that one may move to a supertype. Those of every object do not. */
    private static List<Method> methods(Class<?> type) {
        Stream<Method> inherited = Stream.of(type.getMethods())
                .filter(method -> isOurs(method.getDeclaringClass()) || Modifier.isAbstract(method.getModifiers()));
        Stream<Method> ownProtected =
                Stream.of(type.getDeclaredMethods()).filter(method -> Modifier.isProtected(method.getModifiers()));
        return Stream.concat(inherited, ownProtected)
                .filter(method -> !method.isSynthetic())
                .filter(method -> !List.of("equals", "hashCode", "toString").contains(method.getName()))
                .toList();
    }

    private static String signature(Executable member, String name) {
        List<Class<?>> checked = Stream.of(member.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .toList();
        return (Modifier.isProtected(member.getModifiers()) ? name.isEmpty() ? " protected" : "protected " : "")
                + (Modifier.isStatic(member.getModifiers()) ? "static " : "")
                + name
                + variables(member.getTypeParameters())
                + "(" + names(List.of(member.getGenericParameterTypes())) + (member.isVarArgs() ? "...)" : ")")
                + (checked.isEmpty() ? "" : " throws " + names(checked));
    }

    // javac copies a constant's value into the code that uses it, so the value is part of the promise.
    private static String describe(Field field) throws IllegalAccessException {
        int modifiers = field.getModifiers();
        boolean constant = Modifier.isPublic(modifiers)
                && Modifier.isStatic(modifiers)
                && Modifier.isFinal(modifiers)
                && (field.getType().isPrimitive() || field.getType() == String.class);
        return Modifier.toString(modifiers) + " " + field.getName() + ": " + name(field.getGenericType())
                + (constant ? " = " + field.get(null) : "");
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(variable -> variable.getName() + " extends " + names(List.of(variable.getBounds())))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String names(List<? extends Type> types) {
        return types.stream().map(ApiFacts::name).collect(Collectors.joining(", "));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("\\bjava(\\.[a-z]+)+\\.|\\borg\\.ktcs\\.", "");
    }
}
