import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import soot.PackManager;
import soot.Scene;
import soot.options.Options;

/** Runs Soot with the options after the first argument, and lists the reachable methods there. */
public class Spark {
    public static void main(String[] arguments) throws Exception {
        if (!Options.v().parse(List.of(arguments).subList(1, arguments.length).toArray(String[]::new)))
            System.exit(2);
        Scene.v().loadNecessaryClasses();
        PackManager.v().getPack("cg").apply();
        List<String> methods = new ArrayList<>();
        // Soot quotes names that are keywords of Jimple.
        Scene.v().getReachableMethods().listener().forEachRemaining(
            each -> methods.add(each.method().getSignature().replace("'", "")));
        Files.write(Path.of(arguments[0]), methods);
    }
}
