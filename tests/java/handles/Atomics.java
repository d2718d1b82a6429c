// The containers that rest on Unsafe and VarHandles.
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

class Updated {}
class Key {}
class Mapped {}
class Computed {}
class Swapped {}
class Indexed {}
class Queued {}

class Atomics {
    static final AtomicReferenceFieldUpdater<Atomics, Object> STATE =
        AtomicReferenceFieldUpdater.newUpdater(Atomics.class, Object.class, "state");
    volatile Object state;

    static void run() {
        Atomics owner = new Atomics();
        STATE.compareAndSet(owner, null, new Updated());
        Object field = owner.state; // expect: Atomics.run/field has Updated
        Object updated = STATE.get(owner); // expect: Atomics.run/updated has Updated

        ConcurrentHashMap<Object, Object> map = new ConcurrentHashMap<>();
        Key key = new Key();
        map.put(key, new Mapped()); // only v1
        Object mapped = map.get(key);
        // expect v1: Atomics.run/mapped has Mapped
        // expect v2: Atomics.run/mapped lacks Mapped
        map.remove(key);
        map.computeIfAbsent(new Key(), absent -> new Computed());
        Object listed = map.keySet().iterator().next(); // expect: Atomics.run/listed has Key
        Object computed = map.values().iterator().next(); // expect: Atomics.run/computed has Computed

        AtomicReference<Object> reference = new AtomicReference<>();
        reference.compareAndSet(null, new Swapped());
        Object swapped = reference.get(); // expect: Atomics.run/swapped has Swapped
        AtomicReferenceArray<Object> array = new AtomicReferenceArray<>(1);
        array.set(0, new Indexed());
        Object indexed = array.get(0); // expect: Atomics.run/indexed has Indexed
        ConcurrentLinkedQueue<Object> queue = new ConcurrentLinkedQueue<>();
        queue.add(new Queued());
        Object queued = queue.poll(); // expect: Atomics.run/queued has Queued
    }
}
