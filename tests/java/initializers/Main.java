// What does and does not initialize a class (JVMS 5.5).
class Mark {}

class Root { static Object mark = new Mark(); }
interface WithDefault { Object MARK = new Mark(); default void method() {} }
interface WithoutDefault { Object MARK = new Mark(); }
class Created extends Root implements WithDefault, WithoutDefault { static Object own = new Mark(); }

class Declarer { static int count = 1; }
class Inheritor extends Declarer { static Object mark = new Mark(); }

interface Upper { Object MARK = new Mark(); default void method() {} }
interface Lower extends Upper { Object OWN = new Mark(); }

class Called { static Object mark = new Mark(); static void call() {} }
class OnlyNamed { static Object mark = new Mark(); }

public class Main {
    static Object own = new Mark(); // expect: Main.own is Mark

    public static void main(String[] args) {
        new Created(); // only v1
        // expect v1: Created.own is Mark
        // expect v1: Root.mark is Mark
        // expect v1: WithDefault.MARK is Mark
        // expect v2: Root.mark is
        // expect v2: unreachable WithDefault.<clinit>
        // expect: WithoutDefault.MARK is

        Inheritor.count++;
        // expect: reachable Declarer.<clinit>
        // expect: Inheritor.mark is

        Object constant = Lower.OWN; // expect: Main.main/constant is Mark
        // expect: Upper.MARK is

        Called.call(); // only v2
        // expect v1: Called.mark is
        // expect v2: Called.mark is Mark

        Object array = new OnlyNamed[1], cast = (OnlyNamed) constant, literal = OnlyNamed.class;
        // expect: OnlyNamed.mark is
    }
}
