import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.*;
import com.sun.tools.javac.tree.TreeScanner;
import java.util.*;

/** The simple names in a source, whatever they turn out to mean. */
final class Mentions extends TreeScanner {
    final Source source;
    /** Those that it uses or declares, or that javac looks up on its behalf. */
    final Set<String> names = new HashSet<>();
    /** Those of the types that it extends, implements or intersects, in any class or method. */
    final Set<String> supertypes = new HashSet<>();

    Mentions(Source source, JCCompilationUnit unit) {
        this.source = source;
        scan(unit);
    }

    private void addSupertype(JCTree type) {
        if (type instanceof JCTypeApply) {
            addSupertype(((JCTypeApply) type).clazz);
        } else if (type instanceof JCAnnotatedType) {
            addSupertype(((JCAnnotatedType) type).underlyingType);
        } else if (type instanceof JCFieldAccess) {
            supertypes.add(((JCFieldAccess) type).name.toString());
        } else if (type instanceof JCIdent) {
            supertypes.add(((JCIdent) type).name.toString());
        }
    }

    @Override
    public void visitIdent(JCIdent tree) {
        names.add(tree.name.toString());
    }

    @Override
    public void visitSelect(JCFieldAccess tree) {
        names.add(tree.name.toString());
        super.visitSelect(tree);
    }

    @Override
    public void visitReference(JCMemberReference tree) {
        names.add(tree.name.toString());
        super.visitReference(tree);
    }

    @Override
    public void visitMethodDef(JCMethodDecl tree) {
        names.add(tree.name.toString());
        super.visitMethodDef(tree);
    }

    @Override
    public void visitForeachLoop(JCEnhancedForLoop tree) {
        Collections.addAll(names, "iterator", "hasNext", "next");
        super.visitForeachLoop(tree);
    }

    @Override
    public void visitTry(JCTry tree) {
        if (!tree.resources.isEmpty()) {
            names.add("close");
        }
        super.visitTry(tree);
    }

    @Override
    public void visitClassDef(JCClassDecl tree) {
        names.add(tree.name.toString());
        addSupertype(tree.extending);
        tree.implementing.forEach(this::addSupertype);
        super.visitClassDef(tree);
    }

    @Override
    public void visitNewClass(JCNewClass tree) {
        if (tree.def != null) {
            addSupertype(tree.clazz);
        }
        super.visitNewClass(tree);
    }

    @Override
    public void visitTypeParameter(JCTypeParameter tree) {
        if (tree.bounds.size() > 1) {
            tree.bounds.forEach(this::addSupertype);
        }
        super.visitTypeParameter(tree);
    }

    @Override
    public void visitTypeIntersection(JCTypeIntersection tree) {
        tree.bounds.forEach(this::addSupertype);
        super.visitTypeIntersection(tree);
    }
}
