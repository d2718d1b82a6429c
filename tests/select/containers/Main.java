// Which objects keep a heap context, and how edits elsewhere change that.
class Gold {}
class Lead {}

class Box {
    Object item;
    void put(Object o) { item = o; }
    Object take() { return item; }
}

// Its box is a top container, and does not escape, until the courier remembers it.
class Courier {
    Box last;
    void remember(Box box) {} // only v1 v3
    void remember(Box box) { last = box; } // only v2
    Object carry(Object o) {
        Box box = new Box();
        remember(box);
        box.put(o);
        return box.take();
    }
}

// A factory's product is no top container.
class Workshop {
    Box pack(Object o) {
        Box box = new Box();
        box.put(o);
        return box;
    }
}

// Nothing from outside is stored into a shelf. It depends on its context because its box does.
class Shelf {
    Box box = new Box();
    void put(Object o) { box.put(o); }
    Object take() { return box.take(); }
}

class Vault {
    Shelf shelf = new Shelf();
    void put(Object o) { shelf.put(o); }
    Object take() { return shelf.take(); }
}

public class Main {
    public static void main(String[] args) {
        Object carried = new Courier().carry(new Gold());
        new Courier().carry(new Lead());
        // expect 3-obj 3-obj+zipper 3-call+p3ctx: Main.main/carried is Gold
        // expect v1 v3 3-obj+turner 3-obj+conch 3-obj+turner,conch: Main.main/carried is Gold Lead
        // expect v2: Main.main/carried is Gold

        Object packed = new Workshop().pack(new Gold()).take();
        new Workshop().pack(new Lead());
        // expect: Main.main/packed is Gold

        Vault first = new Vault(), second = new Vault();
        first.put(new Gold());
        second.put(new Lead());
        Object stored = first.take();
        // expect 3-obj 3-obj+turner 3-obj+conch 3-obj+turner,conch 3-obj+zipper: Main.main/stored is Gold
    }
}
