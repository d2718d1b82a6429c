package depot;

public class Box {
    public Object open() { return this; }
}
