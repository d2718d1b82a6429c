// The program of queries_test.c, which refers to its lines by number.
package shop;

class Tea {}
class Jam {}

class Box {
    Object content;
    Object open() { return content; }
}

class Crate extends Box {
    @Override Object open() { return null; }
}

public class Shop {
    static Object special;

    static void stock(Tea item) {}
    static void stock(Jam item) {}

    static void closed() {
        Object dust = new Tea();
        stock((Tea) dust);
    }

    public static void main(String[] args) {
        Object tea = new Tea();
        Object jam = new Jam();
        Object either = args.length > 0 ? tea : args.length > 1 ? jam : new Tea();
        Object nothing = null;
        Box box = args.length > 0 ? new Box() : new Crate();
        box.content = jam;
        special = box.open();
        stock((Tea) either);
        stock((Jam) jam);
        new depot.Box().open();
    }
}
