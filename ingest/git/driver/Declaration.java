import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.*;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.Type.*;
import com.sun.tools.javac.code.Types;
import java.util.*;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/**
 * What other sources can see of a class, as text to compare. Types are resolved and constants are
 * evaluated, so a change shows here even when its cause is in another file.
 */
final class Declaration {
    final String path, simpleName;
    /** What can matter to code that names neither the class nor any member of it. */
    final String header;
    /** The fields and methods of each name. Constructors have the name of the class. */
    final Map<String, String> members = new HashMap<>();
    /** The methods and constructors in order, which is also the order of a subclass's bridges. */
    final String methods;
    /** The internal names of the class and all its supertypes. */
    final Set<String> ancestors = new HashSet<>();

    Declaration(ClassSymbol symbol, String path, Types types) {
        this.path = path;
        simpleName = symbol.name.toString();
        StringBuilder header = describeClass(symbol, types), methods = new StringBuilder();
        boolean isAnnotation = symbol.getKind() == ElementKind.ANNOTATION_TYPE;
        for (Symbol member : symbol.getEnclosedElements()) {
            if (member instanceof ClassSymbol) {
                continue;
            }
            String text = describeMember(member);
            String name = member.isConstructor() ? simpleName : member.name.toString();
            members.merge(name, text, String::concat);
            if (member instanceof MethodSymbol) {
                methods.append(text);
            }
            // Switches must cover the constants, and patterns follow the components.
            if (isAnnotation
                    || member.getKind() == ElementKind.ENUM_CONSTANT
                    || member.getKind().name().equals("RECORD_COMPONENT")) {
                header.append(text);
            }
        }
        boolean isFunctional = symbol.isInterface() && types.isFunctionalInterface(symbol);
        addAncestors(symbol.type, types, isFunctional ? header.append(" functional") : null);
        this.header = header.toString();
        this.methods = methods.toString();
    }

    static String internalName(Symbol symbol) {
        return symbol.flatName().toString().replace('.', '/');
    }

    /** A lambda implements an interface's methods without naming any, so they are its header's. */
    private void addAncestors(Type type, Types types, StringBuilder functionalHeader) {
        if (!(type instanceof ClassType) || !ancestors.add(internalName(type.tsym))) {
            return;
        }
        if (functionalHeader != null && type.isInterface()) {
            for (Symbol member : type.tsym.getEnclosedElements()) {
                if (member instanceof MethodSymbol && !member.isStatic()) {
                    functionalHeader.append(describeMember(member));
                }
            }
        }
        addAncestors(types.supertype(type.tsym.type), types, functionalHeader);
        for (Type parent : types.interfaces(type.tsym.type)) {
            addAncestors(parent, types, functionalHeader);
        }
    }

    private static StringBuilder describeClass(ClassSymbol symbol, Types types) {
        // An enum's methods decide whether it is abstract, and its users copy that flag.
        boolean isEnum = (symbol.flags() & Flags.ENUM) != 0;
        StringBuilder out = describeSymbol(symbol);
        out.append(isEnum && types.firstUnimplementedAbstract(symbol) != null);
        addTypeParameters(out, symbol.type);
        addType(out, symbol.getSuperclass());
        addTypes(out, symbol.getInterfaces());
        addTypes(out, permittedSubclasses(symbol));
        return out;
    }

    private static Iterable<?> permittedSubclasses(ClassSymbol symbol) {
        if (!symbol.getModifiers().toString().contains("sealed")) {
            return Collections.emptyList();
        }
        try {
            // JDK 8 has no such method to compile against.
            return (List<?>) TypeElement.class.getMethod("getPermittedSubclasses").invoke(symbol);
        } catch (ReflectiveOperationException unknown) {
            throw new Refusal();
        }
    }

    /** Bridges and anonymous classes copy the names and annotations of parameters. */
    private static String describeMember(Symbol member) {
        StringBuilder out = describeSymbol(member);
        if (member instanceof MethodSymbol) {
            MethodSymbol method = (MethodSymbol) member;
            addTypeParameters(out, method.type);
            addType(out, method.getReturnType());
            for (VarSymbol parameter : method.getParameters()) {
                addType(out.append(describeSymbol(parameter)), parameter.type);
            }
            addTypes(out, method.getThrownTypes());
            out.append(method.isVarArgs()).append(method.getDefaultValue());
        } else {
            addType(out, member.type);
            Object value = ((VarSymbol) member).getConstValue();
            if (value != null) {
                out.append('=').append(value.toString().length()).append(':').append(value);
            }
        }
        return out.append('\n').toString();
    }

    private static StringBuilder describeSymbol(Symbol symbol) {
        return new StringBuilder(symbol.getKind().name())
                .append(symbol.getModifiers())
                .append(symbol.name.toString())
                .append(' ')
                .append(symbol.getRawAttributes())
                .append(symbol.getRawTypeAttributes());
    }

    private static void addTypeParameters(StringBuilder out, Type generic) {
        for (Type parameter : generic.getTypeArguments()) {
            addType(out.append(parameter.tsym.getAnnotationMirrors()), parameter);
            addType(out, parameter.getUpperBound());
        }
    }

    private static void addTypes(StringBuilder out, Iterable<?> types) {
        out.append('(');
        types.forEach(type -> addType(out, (Type) type));
        out.append(')');
    }

    /** Unlike toString(), this tells a package from an outer class, and a class from a variable. */
    private static void addType(StringBuilder out, Type type) {
        out.append(type.getAnnotationMirrors());
        if (type instanceof IntersectionClassType) {
            addTypes(out, ((IntersectionClassType) type).getExplicitComponents());
        } else if (type instanceof ClassType) {
            addType(out.append('L').append(internalName(type.tsym)), type.getEnclosingType());
            addTypes(out, type.getTypeArguments());
        } else if (type instanceof ArrayType) {
            addType(out.append('['), ((ArrayType) type).elemtype);
        } else if (type instanceof WildcardType && ((WildcardType) type).type != null) {
            addType(out.append(((WildcardType) type).kind), ((WildcardType) type).type);
        } else {
            out.append('T').append(type);
        }
        out.append(';');
    }
}
