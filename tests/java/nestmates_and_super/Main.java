// Calls that must not dispatch, and fields that hide one another.
class Private {}
class Lookalike {}
class FromGrandparent {}
class FromParent {}
class FromChild {}

class Grandparent {
    Object slot = new FromGrandparent();
    Object origin() { return new FromGrandparent(); }
}

class Parent extends Grandparent {
    @Override Object origin() { return new FromParent(); } // only v2
}

class Child extends Parent {
    Object slot = new FromChild();
    @Override Object origin() { return new FromChild(); }
    Object inherited() { return super.origin(); }
}

public class Main {
    private final Object outerField = new Private();

    static class Keeper {
        private Object secret() { return new Private(); }
    }

    static class Imitator extends Keeper {
        Object secret() { return new Lookalike(); }
    }

    class Inner {
        private Object peek() { return outerField; }
    }

    public static void main(String[] args) {
        Keeper keeper = new Imitator();
        Object secret = keeper.secret(); // expect: Main.main/secret is Private
        Object peeked = new Main().new Inner().peek(); // expect: Main.main/peeked is Private

        Child child = new Child();
        Object inherited = child.inherited();
        // expect v1: Main.main/inherited is FromGrandparent
        // expect v2: Main.main/inherited is FromParent
        // expect: unreachable Child.origin
        Object hiding = child.slot; // expect: Main.main/hiding is FromChild
        Object hidden = ((Parent) child).slot; // expect: Main.main/hidden is FromGrandparent
    }
}
