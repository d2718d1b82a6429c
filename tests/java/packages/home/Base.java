package home;

public class Base {
    Object who() { return new Base(); } // only v1
    protected Object who() { return new Base(); } // only v2

    public static Object askStranger(Base base) { return base.who(); }
    public static Object askReturner(Base base) { return base.who(); }
    public static Object askHeir(Base base) { return base.who(); }
}
