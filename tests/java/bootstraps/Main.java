// Bootstraps of the program's own. bootstraps_test.c replaces Dynamic, which Java cannot express.
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

class Made {}
class Invoked {}
class Sent {}

class Dynamic {
    static Object constant() { return null; }
    static Object invoked() { return null; }
    static Object call(Object argument) { return null; }
}

class Boot {
    static Object make(MethodHandles.Lookup lookup, String name, Class<?> type) { return new Made(); }
    static Object supply() { return new Invoked(); }
    static Object echo(Object argument) { return argument; }

    static CallSite link(MethodHandles.Lookup lookup, String name, MethodType type, MethodHandle target) {
        return new ConstantCallSite(target);
    }
}

public class Main {
    public static void main(String[] args) {
        Object constant = Dynamic.constant(); // expect: Main.main/constant is Made
        Object invoked = Dynamic.invoked(); // expect: Main.main/invoked has Invoked
        Object echoed = null;
        echoed = Dynamic.call(new Sent()); // only v1
        // expect v1: Main.main/echoed has Sent
        // expect v1: reachable Boot.link
        // expect v2: unreachable Boot.link
        // expect v2: unreachable Boot.echo
    }
}
