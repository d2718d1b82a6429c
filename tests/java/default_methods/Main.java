// The most specific default method wins, and any class's method beats it.
class FromTop {}
class FromLeft {}
class FromClass {}
class FromHelper {}
class FromStatic {}

interface Top {
    default Object name() { return new FromTop(); }
    default Object helped() { return helper(); }
    private Object helper() { return new FromHelper(); }
    static Object create() { return new FromStatic(); }
}

interface Left extends Top {
    @Override default Object name() { return new FromLeft(); } // only v1 v3
}

interface Right extends Top {}

class Base {
    public Object name() { return new FromClass(); } // only v3
}

class Diamond extends Base implements Right, Left {}

class Chooser implements Left, Right {
    @Override public Object name() { return Left.super.name(); }
    public Object helper() { return new FromClass(); }
}

public class Main {
    public static void main(String[] args) {
        Right diamond = new Diamond();
        Object viaInterface = diamond.name();
        Object viaClass = new Diamond().name();
        // expect v1: Main.main/viaInterface is FromLeft
        // expect v2: Main.main/viaInterface is FromTop
        // expect v3: Main.main/viaInterface is FromClass
        // expect v1: Main.main/viaClass is FromLeft
        // expect v2: Main.main/viaClass is FromTop
        // expect v3: Main.main/viaClass is FromClass
        Object chosen = new Chooser().name();
        // expect v1 v3: Main.main/chosen is FromLeft
        // expect v2: Main.main/chosen is FromTop
        Object helped = new Chooser().helped(); // expect: Main.main/helped is FromHelper
        Object created = Top.create(); // expect: Main.main/created is FromStatic
        // expect: unreachable Chooser.helper
    }
}
