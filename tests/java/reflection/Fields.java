// Fields, read and written.
import java.lang.reflect.Field;

class Sock {}
class Glove {}
class Hat {}

class Drawer {
    public static Object top = new Hat();
    public static Object bottom;
    public Object left, right = new Glove();
}

class Pocket { Object content; }

class Fields {
    static void run() throws Exception {
        Drawer drawer = new Drawer();
        Drawer.class.getField("left").set(drawer, new Sock()); // only v1 v3
        Object left = drawer.left;
        // expect v1 v3: Fields.run/left is Sock
        // expect v2: Fields.run/left is
        Object right = Drawer.class.getDeclaredField("right").get(drawer);
        // expect: Fields.run/right is Glove
        Object top = Drawer.class.getField("top").get(null); // expect: Fields.run/top is Hat
        Drawer.class.getField("bottom").set(null, new Sock());
        Object bottom = Drawer.bottom; // expect: Fields.run/bottom is Sock
        Pocket pocket = new Pocket();
        for (Field field : Pocket.class.getDeclaredFields()) field.set(pocket, new Glove());
        Object content = pocket.content; // expect: Fields.run/content is Glove
    }
}
