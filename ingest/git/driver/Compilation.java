import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.tools.javac.api.JavacTaskImpl;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.comp.AttrContext;
import com.sun.tools.javac.comp.Env;
import com.sun.tools.javac.comp.Todo;
import com.sun.tools.javac.main.JavaCompiler;
import com.sun.tools.javac.tree.JCTree.*;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.Names;
import java.io.*;
import java.util.*;
import javax.tools.*;

/** One run of javac, halted after the declarations so that the bodies to compile can be chosen. */
final class Compilation implements TaskListener {
    private static final int MOST_USED_TABLES = 4;
    private static final String FAILURE_HANDLER =
            "com.sun.tools.javac.code.DeferredCompletionFailureHandler";

    final Map<JCCompilationUnit, Source> units = new LinkedHashMap<>();
    final Map<String, byte[]> classes = new HashMap<>();
    final Types types;
    final Fragility fragility;
    private final Context context = new Context();
    private boolean hasErrors;

    Compilation(Toolchain toolchain, Collection<Source> sources) throws IOException {
        List<JavaFileObject> files = new ArrayList<>();
        sources.forEach(source -> files.add(source.open()));
        DiagnosticListener<JavaFileObject> listener =
                diagnostic -> hasErrors |= diagnostic.getKind() == Diagnostic.Kind.ERROR;
        JavaFileManager manager = new Capture(toolchain.files);
        JavacTaskImpl task =
                (JavacTaskImpl)
                        toolchain.tool.getTask(
                                null, manager, listener, toolchain.options, null, files, context);
        task.addTaskListener(this);
        Iterable<? extends CompilationUnitTree> parsed = task.parse();
        refuseErrors();
        Iterator<Source> source = sources.iterator();
        parsed.forEach(unit -> units.put((JCCompilationUnit) unit, source.next()));
        task.enter();
        refuseErrors();
        types = Types.instance(context);
        fragility = new Fragility(Names.instance(context), units);
    }

    /**
     * A javac that is closed leaves its table of names, uncleared, for the next in that JVM, and
     * the order of names matters (see Fragility). So no Compilation is ever closed, and this takes
     * away what compiling the driver itself left.
     */
    static void discardUsedNameTables() {
        for (int left = MOST_USED_TABLES; left > 0; left--) {
            Names.instance(new Context());
        }
    }

    /** Takes one class at a time through every stage, as the javac command does. */
    void generate(Set<String> paths) {
        reportMissingClasses();
        JavaCompiler compiler = JavaCompiler.instance(context);
        for (Todo todo = Todo.instance(context); !todo.isEmpty(); refuseErrors()) {
            Env<AttrContext> env = todo.remove();
            if (paths.contains(units.get(env.toplevel).path)) {
                compiler.generate(compiler.desugar(compiler.flow(compiler.attribute(env))));
            }
        }
        // Errors that javac counts but holds back would also have kept it from writing classes.
        hasErrors |= compiler.errorCount() > 0;
        refuseErrors();
    }

    /** Between calls of its API, javac hides that a library lacks a class. JDK 8 never does. */
    private void reportMissingClasses() {
        try {
            Class<?> type = Class.forName(FAILURE_HANDLER);
            Object handler = type.getMethod("instance", Context.class).invoke(null, context);
            java.lang.reflect.Field own = type.getField("javacCodeHandler");
            type.getMethod("setHandler", own.getType()).invoke(handler, own.get(handler));
        } catch (ClassNotFoundException olderJdk) {
            return;
        } catch (ReflectiveOperationException unknown) {
            throw new IllegalStateException(unknown);
        }
    }

    private void refuseErrors() {
        if (hasErrors) {
            throw new Refusal();
        }
    }

    @Override
    public void started(TaskEvent event) {
        if (event.getKind() == TaskEvent.Kind.PARSE) {
            // The API turns these on for its clients. They only cost time here.
            JavaCompiler compiler = JavaCompiler.instance(context);
            compiler.keepComments = false;
            compiler.genEndPos = false;
        }
    }

    @Override
    public void finished(TaskEvent event) {
        if (event.getKind() == TaskEvent.Kind.ANALYZE) {
            JCCompilationUnit unit = (JCCompilationUnit) event.getCompilationUnit();
            fragility.collect(unit, event.getTypeElement());
        }
    }

    /** Keeps the classes in memory until the whole commit is known to compile. */
    private final class Capture extends ForwardingJavaFileManager<JavaFileManager> {
        Capture(JavaFileManager files) {
            super(files);
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
            String internalName = name.replace('.', '/');
            return new SimpleJavaFileObject(new File("/" + name + kind.extension).toURI(), kind) {
                @Override
                public OutputStream openOutputStream() {
                    return new ByteArrayOutputStream() {
                        @Override
                        public void close() {
                            classes.put(internalName, toByteArray());
                        }
                    };
                }
            };
        }
    }
}
