// Arrays, made, read and written.
import java.lang.reflect.Array;

class Bead {}
class Pearl {}

class Elements {
    static void run() {
        Object string = Array.newInstance(Bead.class, 1); // expect: Elements.run/string is Bead[]
        Array.set(string, 0, new Bead());
        Object bead = ((Bead[]) string)[0]; // expect: Elements.run/bead is Bead
        Object pearl = Array.get(new Object[] {new Pearl()}, 0);
        // expect: Elements.run/pearl is Pearl
    }
}
