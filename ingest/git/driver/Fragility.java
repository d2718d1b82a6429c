import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.*;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.Type.*;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.*;
import com.sun.tools.javac.tree.TreeScanner;
import com.sun.tools.javac.util.Name;
import com.sun.tools.javac.util.Names;
import java.util.*;

/**
 * Finds the sources whose classes can change for reasons that Impact cannot see. They are compiled
 * for every commit. A source is fragile if its code has
 *
 * <ul>
 *   <li>an intersection of interfaces, as the type of `flag ? a : b` may be. It erases to the
 *       first, and older compilers order them by when they first met each name, in any file. It may
 *       also be the type of a lambda that names none of them;
 *   <li>a library class that inherits from a class of the program.
 * </ul>
 *
 * <p>The names met up to the end of the declarations come in the order of a full compilation. Two
 * that were met later may not, and then only a full compilation is right.
 */
final class Fragility {
    private final Map<JCCompilationUnit, Source> units;
    private final Set<Object> sourceFiles = identitySet();
    private final Map<String, Set<Type>> typesByPath = new HashMap<>();
    /** Older than every name that is met in a body. */
    private final Name mark;
    /** The sign of newer.compareTo(older), or 0 if names compare by their text. */
    private final int newer;

    private Set<String> paths;
    private boolean needsFullOrder;

    Fragility(Names names, Map<JCCompilationUnit, Source> units) {
        this.units = units;
        units.keySet().forEach(unit -> sourceFiles.add(unit.sourcefile));
        mark = names.fromString(";mark b");
        int lower = Integer.signum(names.fromString(";mark a").compareTo(mark));
        int higher = Integer.signum(names.fromString(";mark c").compareTo(mark));
        newer = lower == higher ? lower : 0;
    }

    private static <T> Set<T> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }

    /** Does not look into the types yet: that could load classes, and so change the order. */
    void collect(JCCompilationUnit unit, Object topLevelClass) {
        Set<Type> seen = typesByPath.computeIfAbsent(units.get(unit).path, path -> identitySet());
        TreeScanner scanner =
                new TreeScanner() {
                    @Override
                    public void scan(JCTree tree) {
                        if (tree == null) {
                            return;
                        }
                        seen.add(tree.type);
                        if (tree instanceof JCNewClass) {
                            seen.add(((JCNewClass) tree).constructorType);
                        } else if (tree instanceof JCMemberReference) {
                            seen.add(((JCMemberReference) tree).varargsElement);
                        }
                        tree.accept(this);
                    }
                };
        for (JCTree tree : unit.defs) {
            if (tree instanceof JCClassDecl && ((JCClassDecl) tree).sym == topLevelClass) {
                scanner.scan(tree);
            }
        }
    }

    Set<String> paths() {
        if (paths == null) {
            paths = new HashSet<>();
            typesByPath.forEach((path, types) -> new Inspection(path).visitAll(types));
        }
        return paths;
    }

    boolean needsFullOrder() {
        paths();
        return needsFullOrder;
    }

    private boolean isInProgram(Symbol symbol) {
        return symbol instanceof ClassSymbol
                && sourceFiles.contains(((ClassSymbol) symbol).sourcefile);
    }

    private final class Inspection {
        private final String path;
        private final Set<Type> visited = identitySet();
        private final Set<Symbol> visitedClasses = identitySet();

        Inspection(String path) {
            this.path = path;
        }

        void visitAll(Iterable<Type> types) {
            if (types != null) {
                types.forEach(this::visit);
            }
        }

        private void visit(Type type) {
            if (type == null || !visited.add(type)) {
                return;
            }
            try {
                visitParts(type);
            } catch (CompletionFailure missingFromLibraries) {
                paths.add(path);
            }
        }

        private void visitParts(Type type) {
            if (type instanceof ClassType && type.isCompound()) {
                visitIntersection((ClassType) type);
            } else if (type instanceof ClassType) {
                visitAll(type.allparams());
                visitAncestors(type.tsym);
            } else if (type instanceof ArrayType) {
                visit(((ArrayType) type).elemtype);
            } else if (type instanceof WildcardType) {
                visit(((WildcardType) type).type);
            } else if (type instanceof TypeVar) {
                visit(type.getUpperBound());
                visit(type.getLowerBound());
            } else if (type instanceof MethodType || type instanceof ForAll) {
                visitAll(type.getParameterTypes());
                visit(type.getReturnType());
                visitAll(type.getThrownTypes());
            }
        }

        private void visitIntersection(ClassType type) {
            visit(type.supertype_field);
            visitAll(type.interfaces_field);
            if (type.interfaces_field.size() < 2) {
                return;
            }
            paths.add(path);
            int late = 0;
            for (Type part : type.interfaces_field) {
                if (Integer.signum(part.tsym.getQualifiedName().compareTo(mark)) == newer) {
                    late++;
                }
            }
            needsFullOrder |= newer != 0 && late > 1;
        }

        /** A class that javac never loaded has no supertypes here, and they did not matter. */
        private void visitAncestors(Symbol symbol) {
            if (!(symbol.type instanceof ClassType) || !visitedClasses.add(symbol)) {
                return;
            }
            ClassType declared = (ClassType) symbol.type;
            List<Type> parents = new ArrayList<>();
            parents.add(declared.supertype_field);
            if (declared.interfaces_field != null) {
                parents.addAll(declared.interfaces_field);
            }
            for (Type parent : parents) {
                if (parent instanceof ClassType) {
                    if (isInProgram(parent.tsym) && !isInProgram(symbol)) {
                        paths.add(path);
                    }
                    visitAncestors(parent.tsym);
                }
            }
        }
    }
}
