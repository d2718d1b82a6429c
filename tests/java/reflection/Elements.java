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

        // Each round makes a deeper array type, and the analysis must still end.
        Object nested = new int[1];
        for (int i = 0; i < 3; i++) nested = Array.newInstance(nested.getClass(), 1, 1);
        Object deepest = nested; // expect: Elements.run/deepest has int[][] java.lang.Object[]

        Object[] beads = {new Bead()}, pearls = {new Pearl()};
        java.util.Arrays.sort(beads, (a, b) -> 0);
        java.util.Arrays.sort(pearls, (a, b) -> 0);
        Object sorted = beads[0]; // expect: Elements.run/sorted is Bead
    }
}
