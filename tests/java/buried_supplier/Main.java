// Under narrow relays the four calls share their edges, and `kept` has its Gem from Fourth. The edit
// takes the Gem from every get(), so `kept` turns to watching Fourth. Just then Fourth is buried,
// since the call that reached it has lost its receivers.
class Gem {}

interface Source { Object get(); }

class First implements Source {
    public Object get() { return Main.f8; } // only v1
    public Object get() { return null; } // only v2
}
class Second implements Source {
    public Object get() { return Main.f8; } // only v1
    public Object get() { return null; } // only v2
}
class Third implements Source {
    public Object get() { return Main.f8; } // only v1
    public Object get() { return null; } // only v2
}
class Fourth implements Source {
    public Object get() { return Main.early; } // only v1
    public Object get() { return null; } // only v2
}
class Fifth implements Source {
    public Object get() { return Main.f8; } // only v1
    public Object get() { return null; } // only v2
}
class Sixth implements Source {
    public Object get() { return Main.f8; } // only v1
    public Object get() { return null; } // only v2
}
class Seventh implements Source {
    public Object get() { return Main.f8; } // only v1
    public Object get() { return null; } // only v2
}

public class Main {
    static Object early, f1, f2, f3, f4, f5, f6, f7, f8;
    static Source all, soon, later, latest;

    public static void main(String[] args) {
        all = new First();
        all = new Second();
        all = new Third();
        all = new Fourth();
        all = new Fifth();
        all = new Sixth();
        all = new Seventh();
        early = new Gem();
        f1 = early; f2 = f1; f3 = f2; f4 = f3; f5 = f4; f6 = f5; f7 = f6; f8 = f7;

        soon = all; // only v1
        Object lost = soon.get();
        later = all;
        latest = later;
        Object kept = latest.get(), second = latest.get(), third = latest.get();
        // expect v1: Main.main/kept is Gem
        // expect v2: Main.main/kept is
    }
}
