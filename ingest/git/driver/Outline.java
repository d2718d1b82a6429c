import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.*;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.*;
import java.util.*;

/** What a commit declares, and what each of its sources mentions. It holds nothing of javac's. */
final class Outline {
    final Map<String, Mentions> files = new LinkedHashMap<>();
    /** Top-level and member classes, by internal name. */
    final Map<String, Declaration> classes = new HashMap<>();
    final Set<String> packages = new HashSet<>();
    /** False if a library lacks a class that a declaration needs. */
    boolean isComplete = true;

    private final Map<String, String> topLevelPaths = new HashMap<>();

    /** `earlier` may be null. It only saves work. */
    Outline(Compilation compilation, Outline earlier) {
        compilation.units.forEach(
                (unit, source) -> {
                    Mentions known = earlier == null ? null : earlier.files.get(source.path);
                    boolean isKnown = known != null && known.source.id.equals(source.id);
                    files.put(source.path, isKnown ? known : new Mentions(source, unit));
                    addDeclarations(unit, source.path, compilation.types);
                });
    }

    private void addDeclarations(JCCompilationUnit unit, String path, Types types) {
        for (JCTree tree : unit.defs) {
            if (tree instanceof JCClassDecl) {
                ClassSymbol symbol = ((JCClassDecl) tree).sym;
                packages.add(unit.packge.toString());
                topLevelPaths.put(Declaration.internalName(symbol), path);
                try {
                    addClass(symbol, path, types);
                } catch (CompletionFailure missing) {
                    isComplete = false;
                }
            }
        }
        // A package with no class yet exists for some purposes, and not for others.
        packages.add("named " + unit.packge);
    }

    private void addClass(ClassSymbol symbol, String path, Types types) {
        classes.put(Declaration.internalName(symbol), new Declaration(symbol, path, types));
        for (Symbol member : symbol.getEnclosedElements()) {
            if (member instanceof ClassSymbol) {
                addClass((ClassSymbol) member, path, types);
            }
        }
    }

    /** The source of any class that this commit compiles to, or null for a package-info. */
    String pathOf(String name) {
        for (int end = name.indexOf('$'); end >= 0; end = name.indexOf('$', end + 1)) {
            String path = topLevelPaths.get(name.substring(0, end));
            if (path != null) {
                return path;
            }
        }
        return topLevelPaths.get(name);
    }

    /** A top-level A$1 in one source would renumber the anonymous classes of A in another. */
    boolean isReliable() {
        return isComplete
                && topLevelPaths.entrySet().stream()
                        .allMatch(entry -> entry.getValue().equals(pathOf(entry.getKey())));
    }
}
