// A TamiFlex log supplies what no string or cast gives away. The log holds this file's lines.
class Logged { public Object act() { return new Deed(); } }
class Deed {}
class Known {}
class Unlogged {} // expect: unreachable Unlogged.<init>

@SuppressWarnings("deprecation")
public class Main {
    static void fromInput(String type, String method) throws Exception {
        Object made = Class.forName(type).newInstance();
        Object result = made.getClass().getMethod(method).invoke(made);
        // expect v1: Main.fromInput/made lacks Logged
        // expect v1: unreachable Logged.act
        // expect v2: Main.fromInput/made has Logged
        // expect v2: Main.fromInput/result has Deed
    }

    static Object neverLogged(String type) throws Exception { return Class.forName(type); }
    static Object fromConstant() throws Exception { return Class.forName("Known"); }

    public static void main(String[] args) throws Exception {
        fromInput(args[0], args[1]); // expect v1: unresolved Main.fromInput
        neverLogged(args[0]); // expect: unresolved Main.neverLogged
        fromConstant(); // expect: resolved Main.fromConstant
    }
}
// ingest v1: --main Main
// ingest v2: --reflection-log tamiflex.txt
