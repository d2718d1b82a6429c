// Object streams call private methods of what they write and read, and of all that it holds.
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Externalizable;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectInputStream;
import java.io.ObjectOutput;
import java.io.ObjectOutputStream;
import java.io.Serializable;

class Cache {}

class Letter implements Serializable {
    Object enclosure = new Photo();
    transient Object cache;

    private void writeObject(ObjectOutputStream out) throws IOException { out.defaultWriteObject(); }
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        cache = new Cache();
    }
    void open() {}
}

class Photo implements Serializable {
    private void writeObject(ObjectOutputStream out) {}
    private void readObject(ObjectInputStream in) {}
}

class Original implements Serializable { private Object writeReplace() { return new StandIn(); } }
class StandIn implements Serializable { private Object readResolve() { return new Resolved(); } }
class Resolved {}

// Not serializable, so these are ordinary methods.
class Bystander {
    private void writeObject(ObjectOutputStream out) {} // expect: unreachable Bystander.writeObject
    private void readObject(ObjectInputStream in) {} // expect: unreachable Bystander.readObject
}

public class Main {
    public static class Packed implements Externalizable {
        @Override public void writeExternal(ObjectOutput out) {}
        @Override public void readExternal(ObjectInput in) {}
    }

    static byte[] write() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new Letter()); // expect: reachable Letter.writeObject
            // expect: reachable Photo.writeObject
            out.writeObject(new Original()); // expect: reachable Original.writeReplace
            out.writeObject(new Packed()); // expect: reachable Main$Packed.writeExternal
        }
        return bytes.toByteArray();
    }

    static void read(byte[] bytes) throws Exception {
        ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes));
        Letter letter = (Letter) in.readObject(); // expect v1: reachable Letter.readObject
        letter.open(); // expect v1: reachable Letter.open
        Object cache = letter.cache; // expect v1: Main.read/cache has Cache
        Object enclosure = letter.enclosure; // expect v1: Main.read/enclosure has Photo
        // expect v1: reachable Photo.readObject
        Object resolved = in.readObject(); // expect v1: Main.read/resolved has Resolved
        Packed packed = (Packed) in.readObject(); // expect v1: reachable Main$Packed.readExternal
    }

    public static void main(String[] args) throws Exception {
        new Bystander();
        byte[] bytes = write();
        read(bytes); // only v1
        // expect v2: unreachable Letter.readObject
        // expect v2: unreachable StandIn.readResolve
    }
}
