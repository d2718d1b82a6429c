// A use sees just the assignments that reach it, but a name stands for all of them.
class A {}
class B {}
class C {}
class D {}

public class Main {
    static Object dense(int key) {
        Object value = new D();
        switch (key) {
            case 1: value = new A(); break;
            case 2: value = new D(); // Falls through, so no D leaves the switch.
            case 3: value = new B(); break;
            default: value = new C();
        }
        return value; // expect: Main.dense/value is A B C D
    }

    static Object sparse(int key) {
        return switch (key) {
            case -1000 -> new A();
            case 1000000 -> new B();
            default -> null;
        };
    }

    static Object byText(String key) {
        switch (key) {
            case "Aa": return new A();
            case "BB": return new C();
            default: return null;
        }
    }

    static Object rotate(int turns) {
        Object first = new A(), second = new B(), third = new C();
        while (turns-- > 0) {
            first = second;
            second = third;
        }
        return second; // expect: Main.rotate/first is A B C
    }

    static void sharedSlot() {
        {
            Object earlier = new A(); // expect: Main.sharedSlot/earlier is A
            use(earlier);
        }
        {
            Object later = new B(); // expect: Main.sharedSlot/later is B
            use(later);
        }
    }

    static Object locked(Object lock) {
        synchronized (lock) {
            return lock instanceof D matched ? matched : null;
        }
    }

    static void use(Object value) {}

    public static void main(String[] args) {
        int key = args.length;
        Object dense = dense(key); // expect: Main.main/dense is A B C
        Object sparse = sparse(key); // expect: Main.main/sparse is A B
        Object byText = byText(args[0]); // expect: Main.main/byText is A C
        Object rotated = rotate(key); // expect: Main.main/rotated is B C
        Object locked = locked(key > 0 ? new C() : new D()); // expect: Main.main/locked is D
        sharedSlot();
    }
}
