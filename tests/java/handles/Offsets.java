// Unsafe, on a field's offset and on an array.
import java.lang.reflect.Field;
import sun.misc.Unsafe;

class Gold {}
class Silver {}
class Copper {}
class Vault { Object shelf, floor = new Silver(); }

class Offsets {
    static void run() throws Exception {
        Field instance = Unsafe.class.getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        Unsafe unsafe = (Unsafe) instance.get(null); // expect: Offsets.run/unsafe is sun.misc.Unsafe
        Vault vault = new Vault();
        long shelf = unsafe.objectFieldOffset(Vault.class.getDeclaredField("shelf"));
        unsafe.putObject(vault, shelf, new Gold()); // only v1
        Object put = vault.shelf;
        // expect v1: Offsets.run/put has Gold
        // expect v2: Offsets.run/put lacks Gold
        long floor = unsafe.objectFieldOffset(Vault.class.getDeclaredField("floor"));
        Object got = unsafe.getObjectVolatile(vault, floor); // expect: Offsets.run/got has Silver

        Object[] row = new Object[1];
        long first = unsafe.arrayBaseOffset(Object[].class);
        unsafe.compareAndSwapObject(row, first, null, new Copper());
        Object swapped = row[0]; // expect: Offsets.run/swapped has Copper
        Object read = unsafe.getObject(row, first); // expect: Offsets.run/read has Copper
    }
}
