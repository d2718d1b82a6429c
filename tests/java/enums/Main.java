// Enum constants, their bodies, values() and switches.
class Sweet {}
class Sour {}
class Plain {}

enum Flavour {
    SUGAR { @Override Object taste() { return new Sweet(); } },
    LEMON { @Override Object taste() { return new Sour(); } }, // only v2
    WATER;

    Object taste() { return new Plain(); }
}

public class Main {
    static Object judge(Flavour flavour) {
        switch (flavour) {
            case SUGAR: return new Sweet();
            default: return null;
        }
    }

    public static void main(String[] args) {
        Object water = Flavour.WATER; // expect: Main.main/water is Flavour
        Object sugar = Flavour.SUGAR.taste(); // expect: Main.main/sugar is Sweet
        Object any = Flavour.values()[args.length].taste();
        // expect v1: Main.main/any is Plain Sweet
        // expect v2: Main.main/any is Plain Sour Sweet
        Object judged = judge(Flavour.WATER); // expect: Main.main/judged is Sweet
        // expect: reachable Main$1.<clinit>
        Object name = Flavour.WATER.name(); // expect: Main.main/name is java.lang.String
    }
}
