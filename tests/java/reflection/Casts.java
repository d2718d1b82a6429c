// The name is unknown, but the cast on the result says what the class may be.
interface Plugin { void start(); }
interface Driver { void connect(); }
abstract class Engine { abstract void rev(); }

class Tool implements Plugin, Driver {
    @Override public void start() {}
    @Override public void connect() {}
}
class Extra implements Plugin { @Override public void start() {} } // only v2
class Diesel extends Engine { @Override void rev() {} } // expect: unreachable Diesel.rev

@SuppressWarnings("deprecation")
class Casts {
    static void here(String name) throws Exception {
        Plugin plugin = (Plugin) Class.forName(name).getDeclaredConstructor().newInstance();
        // expect: Casts.here/plugin has Tool
        plugin.start(); // expect: reachable Tool.start
        // expect v2: reachable Extra.start
        // expect v1 v3: Casts.here/plugin is Tool
    }

    static Object load(String name) throws Exception { return Class.forName(name).newInstance(); }

    static void run(String name) throws Exception {
        here(name);
        ((Driver) load(name)).connect(); // only v1 v2
        // expect v1 v2: reachable Tool.connect
        // expect v3: unreachable Tool.connect
    }
}
