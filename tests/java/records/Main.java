// A record's toString, hashCode and equals call those of its components.
class Shown { @Override public String toString() { return "shown"; } }
class Hashed { @Override public int hashCode() { return 1; } }
class Outsider { @Override public String toString() { return "outside"; } }

class Compared {
    @Override public boolean equals(Object other) { Main.compared = other; return true; }
}

record Label(int size, Shown shown) {}
record Outer(Label label) {}
record Digest(Hashed hashed) {}
record Pair(Compared compared) {}

public class Main {
    static Object compared;

    public static void main(String[] args) {
        new Outsider(); // expect: unreachable Outsider.toString
        Object text = new Outer(new Label(1, new Shown())).toString();
        // expect: Main.main/text is java.lang.String
        // expect: reachable Shown.toString
        new Digest(new Hashed()).hashCode(); // only v1
        // expect v1: reachable Hashed.hashCode
        // expect v2: unreachable Hashed.hashCode
        new Pair(new Compared()).equals(new Pair(new Compared()));
        // expect: Main.compared has Compared
    }
}
