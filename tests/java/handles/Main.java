// Ways to reach fields and methods that bypass the usual instructions.
public class Main {
    public static void main(String[] args) throws Throwable {
        Offsets.run();
        Variables.run();
        Atomics.run();
        Calls.run();
        Proxies.run();
    }
}
