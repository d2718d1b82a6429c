import java.io.*;
import java.util.*;
import java.util.concurrent.*;

/**
 * The last commit that compiled, with its classes, and the step from it to the next.
 *
 * <p>Every source is always parsed and entered, in the order of a full compilation, and only the
 * work on method bodies is left out. Compiling against the old class files would be quicker, but
 * javac then writes other bytes: class files lack parameter names and source annotations, and its
 * names would come in another order (see Fragility).
 */
final class Workspace {
    /** To be raised when a change to the driver makes the notes in existing stores untrue. */
    private static final int NOTE_FORMAT = 1;

    /**
     * Whether the JDK is 11 or later, as compiler.c also asks. JDK 8 repeats entries in a constant
     * pool depending on what it compiled before, so there every source is compiled every time.
     */
    private static final boolean CHOOSES = javax.lang.model.SourceVersion.latest().ordinal() >= 11;

    private final Toolchain toolchain;
    private final ClassFolder folder;
    /** It yields null when there is nothing to build on. */
    private CompletableFuture<Outline> outline = CompletableFuture.completedFuture(null);
    /** The keys of the sources that are compiled every time. */
    private Set<String> fragile = new TreeSet<>();

    Workspace(Toolchain toolchain, ClassFolder folder) {
        this.toolchain = toolchain;
        this.folder = folder;
    }

    /** What another process needs, besides the sources and the classes, to go on from here. */
    String note() {
        return noteStart() + String.join(",", fragile);
    }

    private String noteStart() {
        return NOTE_FORMAT + "/" + Long.toHexString(toolchain.indirectLibraries) + "/";
    }

    /** A collision costs only a needless compilation. */
    private static String keyOf(String path) {
        return Integer.toHexString(path.hashCode());
    }

    void adopt(Map<String, Source> sources, String note, Map<String, byte[]> classes)
            throws IOException {
        if (!note.startsWith(noteStart())) {
            throw new Refusal();
        }
        outline = CompletableFuture.supplyAsync(() -> outlineOf(sources));
        folder.update(name -> true, classes);
        fragile = new TreeSet<>(Arrays.asList(note.substring(noteStart().length()).split(",")));
        fragile.remove("");
    }

    /** Runs beside the next compilation, so it has its own toolchain, which is not thread-safe. */
    private Outline outlineOf(Map<String, Source> sources) {
        try {
            Toolchain own = new Toolchain(toolchain.options);
            return new Outline(new Compilation(own, sources.values()), null);
        } catch (IOException | Refusal unusable) {
            return null;
        }
    }

    /** Returns how many sources it compiled. A refusal leaves everything as it was. */
    int compile(Map<String, Source> sources) throws IOException {
        Compilation compilation = new Compilation(toolchain, sources.values());
        if (!CHOOSES) {
            compilation.generate(sources.keySet());
            folder.update(name -> true, compilation.classes);
            return sources.size();
        }
        Outline next = new Outline(compilation, outline.getNow(null));
        Set<String> chosen = choose(outline.join(), next);
        if (next.isComplete) {
            compilation.generate(chosen);
        }
        // Making the outline loads classes early, which a full compilation would not.
        if (!next.isComplete || compilation.fragility.needsFullOrder()) {
            chosen.addAll(sources.keySet());
            compilation = new Compilation(toolchain, sources.values());
            compilation.generate(chosen);
        }
        boolean isFull = chosen.size() == sources.size();
        folder.update(name -> isFull || chosen.contains(next.pathOf(name)), compilation.classes);
        outline = CompletableFuture.completedFuture(next);
        fragile.clear();
        compilation.fragility.paths().forEach(path -> fragile.add(keyOf(path)));
        return chosen.size();
    }

    private Set<String> choose(Outline last, Outline next) {
        Set<String> chosen = last == null ? new HashSet<>() : Impact.between(last, next, toolchain);
        for (String path : next.files.keySet()) {
            if (last == null || fragile.contains(keyOf(path))) {
                chosen.add(path);
            }
        }
        return chosen;
    }
}
