import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Collectors;
import pascal.taie.analysis.pta.core.cs.element.CSMethod;
import pascal.taie.analysis.pta.core.solver.Solver;
import pascal.taie.analysis.pta.plugin.Plugin;
import pascal.taie.language.classes.JMethod;

/**
 * A plugin that ends Tai-e at its fixed point. Left alone, Tai-e goes on to merge the contexts of
 * every points-to set for its statistics, before any plugin of the user's hears of the end.
 */
public class TaiE implements Plugin {
    private Solver solver;

    @Override
    public void setSolver(Solver solver) {
        this.solver = solver;
    }

    /** The user's plugins come last, so no other can still add work to this phase. */
    @Override
    public void onPhaseFinish() {
        if (hasWork()) return;
        var graph = solver.getCallGraph();
        var methods = graph.reachableMethods().map(CSMethod::getMethod).collect(Collectors.toSet());
        long edges = graph.edges()
            .map(edge -> List.of(edge.getCallSite().getCallSite(), edge.getCallee().getMethod()))
            .distinct().count();
        Result.exitWith(methods, edges, JMethod::getSignature);
    }

    private boolean hasWork() {
        try {
            Field list = solver.getClass().getDeclaredField("workList");
            Method isEmpty = list.getType().getDeclaredMethod("isEmpty");
            list.setAccessible(true);
            isEmpty.setAccessible(true);
            return !(Boolean) isEmpty.invoke(list.get(solver));
        } catch (ReflectiveOperationException cause) {
            throw new IllegalStateException("this release of Tai-e has another work list", cause);
        }
    }
}
