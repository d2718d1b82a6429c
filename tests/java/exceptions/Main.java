// Exceptions travel up calls to the first handler that matches.
class Broad extends Exception {}
class Narrow extends Broad {}
class Second extends Exception {}
class Escaping extends Exception {}
class Before {}
class During {}

class Carrier extends Exception {
    final Object load = new During();
}

class Resource implements AutoCloseable {
    @Override public void close() {}
}

public class Main {
    static int choice;
    static Object narrow, either, escaped, rethrown, inFinally, load, outOfRange;

    static void raise() throws Broad, Second, Escaping {
        if (choice == 0) throw new Narrow();
        if (choice == 1) throw new Broad();
        if (choice == 2) throw new Second(); // only v1
        throw new Escaping();
    }

    static void relay() throws Broad, Second, Escaping { raise(); }

    static void sort() throws Escaping {
        try {
            relay();
        } catch (Narrow e) { // only v1
            narrow = e; // only v1
        } catch (Broad | Second e) {
            either = e;
        }
        // expect v1: Main.narrow is Narrow
        // expect v1: Main.either is Broad Second
        // expect v2: Main.narrow is
        // expect v2: Main.either is Broad Narrow
    }

    static void carry() throws Carrier { throw new Carrier(); }

    static void cleanUp() throws Carrier {
        Object state = new Before();
        try {
            choice++;
            state = new During();
            carry();
        } finally {
            inFinally = state; // expect: Main.inFinally is Before During
        }
    }

    static void ranges() throws Carrier {
        carry();
        try (Resource resource = new Resource()) { // expect: reachable Resource.close
            choice++;
        } catch (Exception e) {
            outOfRange = e; // expect: Main.outOfRange lacks Carrier
        }
    }

    public static void main(String[] args) throws Carrier {
        try {
            sort();
        } catch (Exception e) {
            escaped = e;
            // expect: Main.escaped has Escaping
            // expect: Main.escaped lacks Broad Narrow Second
        }
        try {
            cleanUp();
        } catch (Carrier e) {
            rethrown = e; // expect: Main.rethrown is Carrier
            load = e.load; // expect: Main.load is During
        }
        ranges();
    }
}
