// Under narrow relays the three calls share one list of callees. They keep their sites when they move.
interface Sink { void put(); }

class First implements Sink { public void put() {} }
class Second implements Sink { public void put() {} }

public class Main {
    static Sink all;

    static void each(Sink a, Sink b, Sink c) {
        a.put(); // only v1
        b.put();
        a.put(); // only v2
        c.put();
    }

    public static void main(String[] args) {
        all = new First();
        all = new Second();
        each(all, all, all);
    }
}
