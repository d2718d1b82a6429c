// Constructors get their arguments.
import java.lang.reflect.Constructor;

class Flour {}
class Yeast {}

class Loaf {
    Object flour, yeast;

    public Loaf(Flour flour, Yeast yeast) { this.flour = flour; this.yeast = yeast; }
}

class Bun {
    Object flour;

    public Bun(Flour flour) { this.flour = flour; }
}

class Scone { private Scone() {} }

class Constructors {
    static void run() throws Exception {
        Loaf loaf = Loaf.class.getConstructor(Flour.class, Yeast.class)
                        .newInstance(new Flour(), new Yeast());
        Object flour = loaf.flour; // expect: Constructors.run/flour is Flour
        Object yeast = loaf.yeast; // expect: Constructors.run/yeast is Yeast
        Object bun = Bun.class.getConstructors()[0].newInstance(new Flour());
        // expect: Constructors.run/bun is Bun
        Object filling = ((Bun) bun).flour; // expect: Constructors.run/filling is Flour
        Constructor<?> hidden = Scone.class.getDeclaredConstructors()[0];
        hidden.setAccessible(true);
        Object scone = hidden.newInstance(); // expect: Constructors.run/scone is Scone
    }
}
