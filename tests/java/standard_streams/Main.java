// The JVM sets System.out before main runs, and setOut replaces it natively.
import java.io.PrintStream;

class Printed {
    @Override public String toString() { return "printed"; }
}

class Recorder extends PrintStream {
    static Object last;

    Recorder() { super(System.err); }
    @Override public void println(Object value) { last = value; }
}

public class Main {
    public static void main(String[] args) {
        System.setOut(new Recorder()); // only v2
        PrintStream out = System.out; // expect: Main.main/out has java.io.PrintStream
        // expect v1 v3: Main.main/out lacks Recorder
        // expect v2: Main.main/out has Recorder
        out.println(new Printed()); // expect: reachable Printed.toString
        // expect v1 v3: Recorder.last is
        // expect v2: Recorder.last has Printed
    }
}
