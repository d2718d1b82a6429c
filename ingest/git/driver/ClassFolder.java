import java.io.*;
import java.util.*;
import java.util.function.Predicate;

/** The directory of class files that ptdb reads. Names are internal ones, such as p/A$1. */
final class ClassFolder {
    private final String directory;
    private final Map<String, byte[]> classes = new HashMap<>();

    ClassFolder(String directory) {
        this.directory = directory;
    }

    /** Replaces the stale classes with those just made, and touches only the files that differ. */
    void update(Predicate<String> isStale, Map<String, byte[]> made) throws IOException {
        for (String name : new ArrayList<>(classes.keySet())) {
            if (!made.containsKey(name) && isStale.test(name)) {
                classes.remove(name);
                java.nio.file.Files.delete(fileOf(name).toPath());
            }
        }
        for (Map.Entry<String, byte[]> entry : made.entrySet()) {
            if (!Arrays.equals(classes.put(entry.getKey(), entry.getValue()), entry.getValue())) {
                File file = fileOf(entry.getKey());
                file.getParentFile().mkdirs();
                try (OutputStream out = new FileOutputStream(file)) {
                    out.write(entry.getValue());
                }
            }
        }
    }

    private File fileOf(String name) throws IOException {
        if (name.contains(".")) {
            throw new IOException("not a class name: " + name);
        }
        return new File(directory, name + ".class");
    }
}
