// Reflection with no log. Each file covers one part of the interface.
public class Main {
    public static void main(String[] args) throws Exception {
        Names.run(args[0]);
        Casts.run(args[1]);
        Constructors.run();
        Methods.run(args[2]);
        Fields.run();
        Elements.run();
    }
}
