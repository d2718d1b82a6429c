package home;

public class Returner extends away.Stranger {
    @Override public Object who() { return new Returner(); }
}
