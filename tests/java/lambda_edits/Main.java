// javac numbers lambdas in order, so adding or removing one renames the bodies of the others.
class Early {}
class Middle {}
class Late {}
class Captured {}

interface Maker { Object make(); }

public class Main {
    static Maker chosen;

    static Object late() { return new Late(); }

    public static void main(String[] args) {
        Object captured = new Captured();
        chosen = () -> new Early(); // only v2
        Maker steady = () -> new Middle(); // only v1 v2 v4
        Maker steady = () -> captured; // only v3
        chosen = Main::late; // only v1 v2 v3

        Object fromSteady = steady.make();
        // expect v1 v2 v4: Main.main/fromSteady is Middle
        // expect v3: Main.main/fromSteady is Captured
        Object fromChosen = chosen.make();
        // expect v1 v3: Main.main/fromChosen is Late
        // expect v2: Main.main/fromChosen is Early Late
        // expect v4: Main.main/fromChosen is
        // expect v4: unreachable Main.late
    }
}
