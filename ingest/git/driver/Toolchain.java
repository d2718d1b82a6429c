import com.sun.tools.javac.api.JavacTool;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import javax.tools.*;

/** The compiler, its options and its libraries, which are the same for every commit. */
final class Toolchain {
    final JavacTool tool = JavacTool.create();
    final List<String> options;
    final StandardJavaFileManager files;
    /** A checksum of the jars that manifests add to the class path, which ptdb does not see. */
    final long indirectLibraries;

    Toolchain(List<String> options) throws IOException {
        this.options = options;
        files = tool.getStandardFileManager(this::stopOnError, null, StandardCharsets.UTF_8);
        String classPath = options.get(options.indexOf("-classpath") + 1);
        files.handleOption("-classpath", Collections.singleton(classPath).iterator());
        List<String> direct = Arrays.asList(classPath.split(":"));
        java.util.zip.CRC32 sum = new java.util.zip.CRC32();
        for (File library : files.getLocation(StandardLocation.CLASS_PATH)) {
            if (direct.stream().map(File::new).noneMatch(library::equals)) {
                addContents(library, sum);
            }
        }
        indirectLibraries = sum.getValue();
    }

    /** The file manager reports a broken library only once, but it spoils every commit. */
    private void stopOnError(Diagnostic<?> diagnostic) {
        if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
            System.err.println(diagnostic);
            Runtime.getRuntime().halt(1);
        }
    }

    private static void addContents(File file, java.util.zip.CRC32 sum) throws IOException {
        File[] children = file.listFiles();
        if (children != null) {
            Arrays.sort(children);
            for (File child : children) {
                addContents(child, sum);
            }
        } else if (file.isFile()) {
            sum.update(java.nio.file.Files.readAllBytes(file.toPath()));
        }
    }

    /** Whether a library or the JDK has a class of this name, such as p/Outer$Inner. */
    boolean supplies(String name) {
        try {
            return has(StandardLocation.CLASS_PATH, name)
                    || has(StandardLocation.PLATFORM_CLASS_PATH, name);
        } catch (IOException | RuntimeException unknown) {
            return true;
        }
    }

    private boolean has(StandardLocation place, String name) throws IOException {
        String dotted = name.replace('/', '.');
        return files.getJavaFileForInput(place, dotted, JavaFileObject.Kind.CLASS) != null;
    }
}
