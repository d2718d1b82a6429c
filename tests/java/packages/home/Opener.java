package home;

public class Opener extends Base {
    @Override public Object who() { return new Opener(); }
}
