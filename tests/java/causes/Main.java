public class Main {
    static class Red {}
    static class Blue {}
    static class Box { Object content; }
    static class Base { Object make() { return null; } }
    static class Heir extends Base {
        Object make() { return new Blue(); } // only v2 v3
    }
    static class Quiet extends Base { Object make() { return null; } }
    static Box current;

    static void take(Object taken) {}
    static void fill() {
        current.content = new Red();
    }
    static void later() { deeper(); }
    static void deeper() { Object made = new Red(); }
    static void paint(Object colour) {
        Red red = (Red) colour;
    }

    static void arguments() {
        Object red = new Red(), blue = new Blue();
        take(red); // only v1 v3
        take(blue); // only v2
        paint(red);
        paint(blue); // only v2
    }

    static void names() {
        Object red = new Red(), blue = new Blue();
        Object chosen = red; // only v1
        Object chosen = blue; // only v2
        chosen.hashCode(); // only v1 v2
    }

    public static void main(String[] args) {
        arguments();
        names();
        Box box = new Box();
        current = box; // only v2 v3
        fill();
        later(); // only v2 v3
        Base heir = new Heir();
        Object result = heir.make();
        new Quiet().make();
    }
}
