import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reaches enough of the JDK to keep several threads busy, in a full run and in each update. */
public class Main {
    static class Key {
        @Override
        public int hashCode() {
            return 1;
        }
    }

    static class Note {}

    static void file(Map<Object, Object> index, List<Object> notes) {
        index.put(new Key(), notes); // only v1 v3
        notes.add(new Note());
    }

    public static void main(String[] args) {
        Map<Object, Object> index = new HashMap<>();
        List<Object> notes = new ArrayList<>();
        file(index, notes);
        System.out.println(index); // only v1
        System.out.println(notes); // only v2 v3
        // A literal and getClass() give two objects with one name, and each gets its own field.
        Main.class.getPackageName();
        new Main().getClass().getSimpleName();
    }
}
// expect v1 v3: reachable Main$Key.hashCode
// expect v2: unreachable Main$Key.hashCode
