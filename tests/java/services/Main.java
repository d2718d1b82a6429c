// What the JDK finds by name or by convention. From v1 to v2, only a service file changes.
public class Main {
    public static void main(String[] args) {
        Providers.run();
        Bundles.run();
        Enums.run(args[0]);
    }
}
