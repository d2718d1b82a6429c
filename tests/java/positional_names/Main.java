// Without debug tables, parameters are named by position and other locals by slot.
class First {}
class Second {}
class Third {}

public class Main {
    void instance(Object first, long gap, Object second) {
        // expect: Main.instance/this is Main
        // expect: Main.instance/arg0 is First
        // expect: Main.instance/arg2 is Second
        Object copy = second; // expect: Main.instance/local5 is Second
    }

    static void reassigned(Object value) {
        value = new Third(); // expect: Main.reassigned/arg0 is First Third
    }

    public static void main(String[] args) {
        // expect: Main.main/arg0 is java.lang.String[]
        Object first = new First(); // expect: Main.main/local1 is First
        {
            Object second = new Second();
            new Main().instance(first, 0, second);
        }
        Object third = new Third(); // expect: Main.main/local2 is Second Third
        reassigned(first);
    }
}
