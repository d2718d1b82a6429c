import java.util.ArrayList;
import java.util.List;
import soot.PackManager;
import soot.Scene;
import soot.SootMethod;
import soot.options.Options;

/** Runs Soot with the given options, as far as the call graph. */
public class Spark {
    public static void main(String[] arguments) {
        if (!Options.v().parse(arguments)) System.exit(2);
        Scene.v().loadNecessaryClasses();
        PackManager.v().getPack("cg").apply();
        List<SootMethod> methods = new ArrayList<>();
        Scene.v().getReachableMethods().listener().forEachRemaining(
            each -> methods.add(each.method()));
        // The other tools have no edge from a statement to the initializer that it may trigger.
        long edges = 0;
        for (var edge : Scene.v().getCallGraph())
            if (!edge.isClinit()) edges++;
        // Soot quotes names that are keywords of Jimple.
        Result.exitWith(methods, edges, method -> method.getSignature().replace("'", ""));
    }
}
