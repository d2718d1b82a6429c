// References keep their places while two-slot values are shuffled around them.
class Below {}
class Above {}
class Stored {}

public class Main {
    long total;
    Object field;
    static double ratio;

    static long count() { return 1; }

    static void dup2(Object below, double value, Object above) {}
    static void dup2X1(Object below, long value, Object above) {}
    static void dup2X2(Object below, double value, Object above) {}
    static void dupX1(Object below, Object value, Object above) {}
    static void dupX2(Object below, Object value, Object above) {}

    static Object wide() {
        // These take the first 260 slots.
        long a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, b0, b1, b2, b3, b4, b5, b6, b7, b8, b9, c0,
            c1, c2, c3, c4, c5, c6, c7, c8, c9, e0, e1, e2, e3, e4, e5, e6, e7, e8, e9, f0, f1,
            f2, f3, f4, f5, f6, f7, f8, f9, g0, g1, g2, g3, g4, g5, g6, g7, g8, g9, h0, h1, h2,
            h3, h4, h5, h6, h7, h8, h9, j0, j1, j2, j3, j4, j5, j6, j7, j8, j9, k0, k1, k2, k3,
            k4, k5, k6, k7, k8, k9, l0, l1, l2, l3, l4, l5, l6, l7, l8, l9, m0, m1, m2, m3, m4,
            m5, m6, m7, m8, m9, n0, n1, n2, n3, n4, n5, n6, n7, n8, n9, p0, p1, p2, p3, p4, p5,
            p6, p7, p8, p9;
        int counter = 0;
        Object far = new Stored(); // expect: Main.wide/far is Stored
        counter += 1000;
        return far;
    }

    public static void main(String[] args) {
        Main main = new Main();
        double[] doubles = new double[1];
        Object[] objects = new Object[1];

        dup2(new Below(), ratio = count(), new Above());
        // expect: Main.dup2/below is Below
        // expect: Main.dup2/above is Above
        dup2X1(new Below(), main.total++, new Above());
        // expect: Main.dup2X1/below is Below
        // expect: Main.dup2X1/above is Above
        dup2X2(new Below(), doubles[0] += count() << 2, new Above());
        // expect: Main.dup2X2/below is Below
        // expect: Main.dup2X2/above is Above
        dupX1(new Below(), main.field = new Stored(), new Above());
        // expect: Main.dupX1/below is Below
        // expect: Main.dupX1/value is Stored
        // expect: Main.main/main.field is Stored
        dupX2(new Below(), objects[0] = new Stored(), new Above());
        // expect: Main.dupX2/below is Below
        // expect: Main.dupX2/value is Stored
        count();
        Object element = objects[0]; // expect: Main.main/element is Stored
        Object far = wide(); // expect: Main.main/far is Stored
    }
}
