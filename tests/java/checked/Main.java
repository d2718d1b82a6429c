import java.util.Objects;

/** For tests/demand/checks_test.c, which expects a finding on each line that names its check. */
public class Main {
    static class Red { void paint() {} }
    static class Blue {}
    static class Box {
        Object item;
        Red red = new Red();
        void put(Object given) { item = given; }
        Object take() { return item; }
    }
    interface Source { Object get(); }
    static class Reds implements Source { public Object get() { return new Red(); } }
    static class Blues implements Source { public Object get() { return new Blue(); } }

    static Object ask(Source source) { return source.get(); }
    static <T> T same(T value) { return value; }
    // These lines move all the others. // only v2
    static void added() { ((Red) ask(new Blues())).paint(); } /* new casts */ // only v2

    static void casts(boolean flag) {
        Box reds = new Box(), blues = new Box();
        reds.put(new Red());
        blues.put(new Blue());
        Object first = reds.take(), either = flag ? first : blues.take();
        Red apart = (Red) first;
        Red dispatched = (Red) ask(new Reds());
        Blue other = (Blue) ask(new Blues());
        if (either instanceof Red) ((Red) either).paint();
        Blue wrong = (Blue) either; /* casts */
    }

    static Red find(boolean flag) { return flag ? new Red() : null; }
    static Red unset;
    static void prepare() { unset = new Red(); }

    static void nulls(boolean flag) {
        Red found = find(flag), tested = find(flag), required = find(flag);
        found.paint(); /* nulls */
        found.paint();
        if (tested != null) tested.paint();
        Objects.requireNonNull(required);
        required.paint();
        same(null);
        same(new Red()).paint();
        Box emptied = new Box(), full = new Box();
        emptied.red = null;
        full.red.paint();
        emptied.red.paint(); /* nulls */
        prepare();
        unset.paint(); /* strict */
    }

    static final Box KEPT = new Box();
    static Box newBox() { return same(new Box()); }
    static Box createOnce() { return same(KEPT); } /* factories */
    static Box newest() { return KEPT; }

    public static void main(String[] arguments) {
        casts(arguments.length > 0);
        nulls(arguments.length > 0);
        added(); // only v2
        newBox();
        createOnce();
        newest();
    }
}
