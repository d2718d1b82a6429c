import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.concurrent.*;

/**
 * Compiles one commit after another, for ingest/git/driver.c. The files of this folder are joined
 * into one source, which must compile on JDK 8 and on every later one.
 *
 * <p>Standard input is a socket that carries both directions, since JVM options in the environment
 * can make the JVM print to standard output. Numbers take four bytes, big end first, and a string
 * is its size and its bytes. Every request starts with its size.
 *
 * <pre>
 * sources:  count, then (path, blob id, text); the text is empty if the last request had that id
 * compile:  'C' sources                                      answer: "ok COMPILED NOTE" or "no"
 * adopt:    'A' sources note count, then (name, class file)  answer: the same, with 0 compiled
 * </pre>
 */
public final class Driver {
    private final Workspace workspace;
    private Map<String, byte[]> lastTexts = new HashMap<>();

    private Driver(Workspace workspace) {
        this.workspace = workspace;
    }

    /** The arguments are the directory for classes, and a file of options separated by NULs. */
    public static void main(String[] arguments) throws IOException {
        Compilation.discardUsedNameTables();
        byte[] options = java.nio.file.Files.readAllBytes(new File(arguments[1]).toPath());
        Toolchain toolchain = new Toolchain(Arrays.asList(Source.decode(options).split("\0")));
        Driver driver = new Driver(new Workspace(toolchain, new ClassFolder(arguments[0])));
        DataInputStream in = new DataInputStream(new FileInputStream(FileDescriptor.in));
        OutputStream out = new FileOutputStream(FileDescriptor.in);
        // This thread only reads, so it sees ptdb go even in the middle of a compilation.
        Executor worker = Executors.newSingleThreadExecutor();
        try {
            while (true) {
                byte[] request = readBytes(in);
                worker.execute(() -> driver.serve(request, out));
            }
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private void serve(byte[] request, OutputStream out) {
        try {
            String answer = answer(new DataInputStream(new ByteArrayInputStream(request)));
            out.write((answer + "\n").getBytes(StandardCharsets.US_ASCII));
        } catch (Throwable unexpected) {
            // The classes may be half written, so there is nothing left to build on.
            try {
                unexpected.printStackTrace();
            } finally {
                Runtime.getRuntime().halt(1);
            }
        }
    }

    private String answer(DataInputStream in) throws IOException {
        boolean adopts = in.readByte() == 'A';
        Map<String, Source> sources = readSources(in);
        try {
            int compiled = 0;
            if (adopts) {
                workspace.adopt(sources, readText(in), readClasses(in));
            } else {
                compiled = workspace.compile(sources);
            }
            return "ok " + compiled + " " + workspace.note();
        } catch (Refusal refusal) {
            return "no";
        }
    }

    private Map<String, Source> readSources(DataInputStream in) throws IOException {
        Map<String, Source> sources = new LinkedHashMap<>();
        Map<String, byte[]> texts = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            byte[] path = readBytes(in);
            String id = readText(in);
            byte[] text = lastTexts.getOrDefault(id, readBytes(in));
            texts.put(id, text);
            Source source = new Source(path, id, text);
            sources.put(source.path, source);
        }
        lastTexts = texts;
        return sources;
    }

    private static Map<String, byte[]> readClasses(DataInputStream in) throws IOException {
        Map<String, byte[]> classes = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            // A class name is in modified UTF-8, and the low half of its size is readUTF's.
            in.readShort();
            classes.put(in.readUTF(), readBytes(in));
        }
        return classes;
    }

    private static byte[] readBytes(DataInputStream in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }

    private static String readText(DataInputStream in) throws IOException {
        return new String(readBytes(in), StandardCharsets.US_ASCII);
    }
}
