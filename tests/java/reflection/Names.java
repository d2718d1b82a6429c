// Classes that strings and literals name.
class Constant {}
class Passed {}
class Stored {}
class Loaded {}
class Literal {}
class Sibling { public Sibling() {} Sibling(int first) {} }
class Late {} // only v2
class Unnamed {} // expect: unreachable Unnamed.<init>
class Initialized { static Object mark = new Constant(); }
class Dormant { static Object mark = new Constant(); } // expect: unreachable Dormant.<clinit>
class CodecZipImpl {}
class CodecZipHelper {} // expect: unreachable CodecZipHelper.<init>
class FilterZipStage {}
class OtherZipStage {} // expect: unreachable OtherZipStage.<init>

@SuppressWarnings("deprecation")
class Names {
    static String setting;

    static void constant() throws Exception {
        Object made = null;
        made = Class.forName("Constant").newInstance(); // only v1 v3
        // expect v1 v3: Names.constant/made is Constant
        // expect v2: Names.constant/made is
        // expect: resolved Names.constant
        Class.forName("Initialized"); // only v1 v3
        // expect v1 v3: reachable Initialized.<clinit>
        // expect v2: unreachable Initialized.<clinit>
    }

    static Object make(String name) throws Exception { return Class.forName(name).newInstance(); }

    static void indirect() throws Exception {
        Object passed = make("Passed"); // expect: Names.indirect/passed is Passed
        Object stored = Class.forName(setting).getDeclaredConstructor().newInstance();
        // expect v1 v2: Names.indirect/stored is Stored
        // expect v3: Names.indirect/stored is Passed
        // expect v3: unreachable Stored.<init>
        Object loaded = Names.class.getClassLoader().loadClass("Loaded").newInstance();
        // expect: Names.indirect/loaded has Loaded
        Object literal = Literal.class.newInstance(); // expect: Names.indirect/literal is Literal
        Object sibling = new Sibling(1).getClass().newInstance();
        // expect: Names.indirect/sibling is Sibling
    }

    static void built(String format) throws Exception {
        Object joined = Class.forName("Codec" + format + "Impl").newInstance();
        // expect: Names.built/joined has CodecZipImpl
        String name = new StringBuilder().append("Filter").append(format).append("Stage").toString();
        Object appended = Class.forName(name).newInstance();
        // expect: Names.built/appended has FilterZipStage
        // expect: Names.built/appended lacks CodecZipImpl
    }

    static void late() {
        Object made = null;
        try {
            made = Class.forName("Late").newInstance();
        } catch (ReflectiveOperationException absent) {
        }
        // expect v1 v3: Names.late/made is
        // expect v2: Names.late/made is Late
    }

    static void run(String format) throws Exception {
        setting = "Stored"; // only v1 v2
        setting = "Passed"; // only v3
        constant();
        indirect();
        built(format);
        late();
    }
}
