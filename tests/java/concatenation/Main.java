// Concatenation makes a string, and calls toString on its operands.
class Shown {
    @Override public String toString() { return "shown"; }
}

class Hidden {
    @Override public String toString() { return "hidden"; }
}

public class Main {
    public static void main(String[] args) {
        Object shown = new Shown(), hidden = new Hidden();
        long count = args.length;
        String text = count + " of " + shown + '!'; // only v1
        String text = count + " of " + 2.5; // only v2
        // expect: Main.main/text is java.lang.String
        // expect v1: reachable Shown.toString
        // expect v2: unreachable Shown.toString
        // expect: unreachable Hidden.toString
    }
}
