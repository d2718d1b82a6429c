import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.function.Function;

/** How every driver ends: with counts in which contexts are merged, as ptdb's are. */
final class Result {
    /** Names are only formed for -Dmethods=FILE, so that a timed run pays for no dump. */
    static <M> void exitWith(Collection<M> methods, long edges, Function<M, String> name) {
        try {
            String list = System.getProperty("methods");
            if (list != null) Files.write(Path.of(list), methods.stream().map(name).toList());
            Files.writeString(Path.of("counts"), methods.size() + " " + edges);
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
        System.exit(0);
    }
}
