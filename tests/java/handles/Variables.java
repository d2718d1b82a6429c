// VarHandles, on fields, static fields and arrays.
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

class Red {}
class Green {}
class Blue {}
class Amber {}

class Variables {
    static final VarHandle PORT, STARBOARD, MAST;
    static final VarHandle CELL = MethodHandles.arrayElementVarHandle(Object[].class);
    static Object mast;
    volatile Object port, starboard;

    static {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            PORT = lookup.findVarHandle(Variables.class, "port", Object.class);
            STARBOARD = lookup.findVarHandle(Variables.class, "starboard", Object.class);
            MAST = lookup.findStaticVarHandle(Variables.class, "mast", Object.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    static void run() {
        Variables ship = new Variables();
        PORT.set(ship, new Red());
        STARBOARD.compareAndSet(ship, null, new Green()); // only v2
        Object port = ship.port; // expect: Variables.run/port is Red
        Object starboard = STARBOARD.getAcquire(ship);
        // expect v1: Variables.run/starboard is
        // expect v2: Variables.run/starboard is Green
        Object former = PORT.getAndSet(ship, null); // expect: Variables.run/former is Red
        MAST.setRelease(new Blue());
        Object top = mast; // expect: Variables.run/top is Blue
        Object seen = MAST.get(); // expect: Variables.run/seen is Blue
        Object[] lamps = new Object[1];
        CELL.setVolatile(lamps, 0, new Amber());
        Object lamp = lamps[0]; // expect: Variables.run/lamp is Amber
        Object lit = CELL.get(lamps, 0); // expect: Variables.run/lit is Amber
    }
}
