package away;

public class Stranger extends home.Base {
    public Object who() { return new Stranger(); }
}
