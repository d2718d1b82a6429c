import java.io.File;
import java.util.*;
import javax.tools.*;

/**
 * The reference for the incremental compiler: javac's command line, once for each directory. The
 * first argument is the class path. DIR/classes is left only where DIR/src compiles.
 */
public class FullCompile {
    public static void main(String[] arguments) throws ReflectiveOperationException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        for (String directory : Arrays.asList(arguments).subList(1, arguments.length)) {
            File output = new File(directory, "output");
            output.mkdir();
            List<String> words = new ArrayList<>();
            Collections.addAll(words, "-g", "-proc:none", "-nowarn", "-encoding", "UTF-8");
            Collections.addAll(words, "-cp", arguments[0], "-d", output.getPath());
            words.addAll(sourcesIn(new File(directory, "src")));
            // This takes the table of names that the last run left, so the next starts afresh.
            Object task = javac.getTask(null, null, null, null, null, null);
            Class.forName("com.sun.source.util.JavacTask", true, task.getClass().getClassLoader())
                    .getMethod("getElements")
                    .invoke(task);
            String[] command = words.toArray(new String[0]);
            if (javac.run(null, null, null, command) == 0) {
                output.renameTo(new File(directory, "classes"));
            }
        }
    }

    /** Breadth first, as ptdb lists them. The order can change what javac writes. */
    private static List<String> sourcesIn(File root) {
        List<String> sources = new ArrayList<>();
        Deque<File> waiting = new ArrayDeque<>(Collections.singleton(root));
        while (!waiting.isEmpty()) {
            File file = waiting.remove();
            if (file.isDirectory()) {
                waiting.addAll(new TreeSet<>(Arrays.asList(file.listFiles())));
            } else if (file.getName().matches("(?!module-info).*[.]java")) {
                sources.add(file.getPath());
            }
        }
        return sources;
    }
}
