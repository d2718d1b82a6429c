public class Main {
    static class Gem extends Error {}
    static class Box {
        Object content;
        void put(Object item) {
            content = item;
        }
        Object open() {
            return content;
        }
    }
    static class Base { void greet() {} }
    static class Heir extends Base {
        void greet() { relay(); }
        void relay() { super.greet(); }
    }
    static class Lazy { static Object made = new Object(); }
    static class Bean {}
    static Object shelf;

    static Object same(Object value) { return value; }
    static void toss(Gem gem) {
        throw gem;
    }
    static void unused() {}

    static void journey() {
        Object gem = new Gem();
        Box box = new Box();
        box.put(gem);
        Object[] row = new Object[1];
        row[0] = box.open();
        shelf = row[0];
        try {
            toss((Gem) shelf);
        } catch (Gem caught) {
            Object kept = caught;
            kept.hashCode();
        }
    }

    static void shortcuts(boolean flag) {
        Object bean = new Bean();
        Object near = same(bean);
        Object[] cell = {bean};
        Object far = same(cell[0]);
        Base either = flag ? new Base() : new Heir();
        either.greet();
        Object twins = flag ? new Box()
                            : new Box();
        twins.hashCode();
    }

    public static void main(String[] args) {
        journey();
        shortcuts(args == null);
        Object lazy = Lazy.made;
    }
}
