package away;

public class Heir extends home.Opener {
    @Override public Object who() { return new Heir(); }
}
