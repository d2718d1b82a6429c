// Lambdas, and every kind of method reference. No two bodies are alike, because javac merges
// equal ones when it writes no debug tables.
class Apple {}
class Pear {}
class Plum {}
class Seed {}
class Leaf {}

interface Maker { Object make(); }
interface Mapper<T> { Object map(T value); }
interface ArrayMaker { Object make(int length); }
interface Mixer { Object mix(long gap, Object first, double otherGap, Object second); }

interface Twice {
    Object once(Object value);
    default Object twice(Object value) { return once(once(value)); }
}

class Basket {
    final Object content;
    Basket(Object content) { this.content = content; }
}

class Tree {
    Object grow() { return new Seed(); }
    Object shed() { return new Seed(); }
}

class Oak extends Tree {
    private final Object fruit = new Plum();
    @Override Object grow() { return new Leaf(); }
    @Override Object shed() { return new Leaf(); }
    Maker ownFruit() { return () -> fruit; }
    Maker inheritedShed() { return super::shed; }
}

public class Main {
    static Object pick() { return new Pear(); }
    static Object neverCalled() { return new Pear(); }

    static void captures() {
        Object apple = new Apple(), pear = new Pear();
        long wide = 7;
        Maker first = () -> wide > 0 && pear != null ? apple : null;
        Maker outer = () -> (Maker) () -> pear;
        Object captured = first.make(); // expect: Main.captures/captured is Apple
        Object nested = ((Maker) outer.make()).make(); // expect: Main.captures/nested is Pear
        Object own = new Oak().ownFruit().make(); // expect: Main.captures/own is Plum
    }

    static void parameters() {
        Mixer mixer = (gap, first, otherGap, second) -> second;
        Object mixed = mixer.mix(1, new Apple(), 2, new Pear());
        // expect: Main.parameters/mixed is Pear
        Twice same = value -> value != null ? value : null;
        Object viaDefault = same.twice(new Plum()); // expect: Main.parameters/viaDefault is Plum
    }

    static void references() {
        Maker toStatic = Main::pick, bound = new Tree()::grow, unused = Main::neverCalled;
        Mapper<Tree> unbound = Tree::grow;
        Object picked = toStatic.make(); // expect: Main.references/picked is Pear
        Object seed = bound.make(); // expect: Main.references/seed is Seed
        Object leaf = unbound.map(new Oak()); // expect: Main.references/leaf is Leaf
        Object shed = new Oak().inheritedShed().make(); // expect: Main.references/shed is Seed
        // expect: unreachable Main.neverCalled
        // expect: unreachable Oak.shed
    }

    static void constructors() {
        Mapper<Object> wrap = Basket::new;
        ArrayMaker row = Apple[]::new;
        Basket basket = (Basket) wrap.map(new Apple());
        // expect: Main.constructors/basket is Basket
        Object content = basket.content; // expect: Main.constructors/content is Apple
        Object array = row.make(3); // expect: Main.constructors/array is Apple[]
    }

    public static void main(String[] args) {
        captures();
        parameters();
        references();
        constructors();
    }
}
