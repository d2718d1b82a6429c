// What runs when an object or the JVM ends, and references that the collector knows of.
import java.lang.ref.Cleaner;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

class Hook extends Thread { @Override public void run() {} }
class Sweep implements Runnable { @Override public void run() {} }
class Referent {}
class Local {}
class Initial {}

@SuppressWarnings({"deprecation", "removal"})
class Mortal { @Override protected void finalize() { Lifetimes.finalized = true; } }

class Tracker extends WeakReference<Object> {
    Tracker(Object referent, ReferenceQueue<Object> queue) { super(referent, queue); }
    void release() {}
}

class Lifetimes {
    static Tracker tracker;
    static boolean finalized;

    static void run() throws Exception {
        Hook hook = new Hook();
        Runtime.getRuntime().addShutdownHook(hook); // only v1
        // expect v1: reachable Hook.run
        // expect v2: unreachable Hook.run
        new Mortal(); // only v1
        // expect v1: reachable Mortal.finalize
        // expect v2: unreachable Mortal.finalize
        Cleaner.create().register(new Object(), new Sweep()); // expect: reachable Sweep.run

        Referent kept = new Referent();
        Object referent = new WeakReference<>(kept).get(); // expect: Lifetimes.run/referent has Referent
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        tracker = new Tracker(new Object(), queue);
        System.gc();
        ((Tracker) queue.remove()).release(); // expect: reachable Tracker.release

        ThreadLocal<Object> local = ThreadLocal.withInitial(Initial::new);
        Object initial = local.get(); // expect: Lifetimes.run/initial has Initial
        local.set(new Local());
        Object current = local.get(); // expect: Lifetimes.run/current has Local
    }
}
