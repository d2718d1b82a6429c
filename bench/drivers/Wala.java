import com.ibm.wala.classLoader.IMethod;
import com.ibm.wala.classLoader.Language;
import com.ibm.wala.core.util.config.AnalysisScopeReader;
import com.ibm.wala.core.util.strings.StringStuff;
import com.ibm.wala.ipa.callgraph.AnalysisCacheImpl;
import com.ibm.wala.ipa.callgraph.AnalysisOptions;
import com.ibm.wala.ipa.callgraph.CGNode;
import com.ibm.wala.ipa.callgraph.CallGraph;
import com.ibm.wala.ipa.callgraph.CallGraphBuilder;
import com.ibm.wala.ipa.callgraph.impl.Util;
import com.ibm.wala.ipa.cha.ClassHierarchyFactory;
import com.ibm.wala.ipa.cha.IClassHierarchy;
import com.ibm.wala.types.TypeReference;
import java.util.HashSet;
import java.util.Set;
import java.util.StringJoiner;
import java.util.jar.JarFile;

/** Builds WALA's call graph with the whole JDK. Arguments: SETTING CLASS_PATH MAIN. */
public class Wala {
    private record Edge(IMethod caller, int site, IMethod callee) {}

    public static void main(String[] arguments) throws Exception {
        var scope = AnalysisScopeReader.instance.makePrimordialScope(null);
        // One by one, or WALA would add the jars that their manifests name.
        for (String jar : arguments[1].split(":"))
            scope.addToScope(scope.getApplicationLoader(), new JarFile(jar, false));
        // The plain factory drops every class that lacks a superclass, which the other tools keep.
        var hierarchy = ClassHierarchyFactory.makeWithRoot(scope);
        var options = new AnalysisOptions(
            scope, Util.makeMainEntrypoints(hierarchy, "L" + arguments[2].replace('.', '/')));
        // With constant names alone, it is no faster on antlr and misses half of the application.
        options.setReflectionOptions(AnalysisOptions.ReflectionOptions.FULL);
        CallGraph graph = builder(arguments[0], options, hierarchy).makeCallGraph(options, null);

        Set<IMethod> methods = new HashSet<>();
        Set<Edge> edges = new HashSet<>();
        for (CGNode node : graph) {
            methods.add(node.getMethod());
            node.iterateCallSites().forEachRemaining(site -> {
                for (CGNode target : graph.getPossibleTargets(node, site))
                    edges.add(new Edge(node.getMethod(), site.getProgramCounter(), target.getMethod()));
            });
        }
        Result.exitWith(methods, edges.size(), Wala::signature);
    }

    /** All three name objects by allocation site, and merge strings and exceptions by type. */
    private static CallGraphBuilder<?> builder(
            String setting, AnalysisOptions options, IClassHierarchy hierarchy) {
        var cache = new AnalysisCacheImpl();
        if (setting.equals("ci"))
            return Util.makeZeroOneCFABuilder(Language.JAVA, options, cache, hierarchy);
        int depth = setting.charAt(0) - '0';
        return setting.endsWith("-call") ? Util.makeNCFABuilder(depth, options, cache, hierarchy)
                                         : Util.makeNObjBuilder(depth, options, cache, hierarchy);
    }

    private static String signature(IMethod method) {
        var parameters = new StringJoiner(",", "(", ")");
        for (int i = method.isStatic() ? 0 : 1; i < method.getNumberOfParameters(); i++)
            parameters.add(name(method.getParameterType(i)));
        return "<" + name(method.getDeclaringClass().getReference()) + ": "
            + name(method.getReturnType()) + " " + method.getName() + parameters + ">";
    }

    private static String name(TypeReference type) {
        if (type.isArrayType()) return name(type.getArrayElementType()) + "[]";
        String name = type.getName().toString();
        return type.isPrimitiveType() ? StringStuff.jvmToReadableType(name)
                                      : name.substring(1).replace('/', '.');
    }
}
