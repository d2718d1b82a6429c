// ServiceLoader makes the providers that META-INF/services lists, and no others.
import java.util.ServiceLoader;

public class Providers {
    public interface Greeter { void greet(); }
    public static class English implements Greeter { @Override public void greet() {} }
    public static class French implements Greeter { @Override public void greet() {} }
    public static class Unlisted implements Greeter { @Override public void greet() {} }
    public interface Clock { void tick(); }
    public static class Sundial implements Clock { @Override public void tick() {} }
    public interface Lamp { void shine(); }
    public static class Candle implements Lamp { @Override public void shine() {} }

    static void run() {
        for (Greeter greeter : ServiceLoader.load(Greeter.class)) greeter.greet();
        // expect v1 v3: reachable Providers$English.greet
        // expect v2: unreachable Providers$English.<init>
        // expect v1: unreachable Providers$French.<init>
        // expect v2 v3: reachable Providers$French.greet
        // expect: unreachable Providers$Unlisted.<init>
        ServiceLoader.load(Clock.class).stream().forEach(provider -> provider.get().tick());
        // expect: reachable Providers$Sundial.tick
        ServiceLoader.load(Lamp.class).findFirst().get().shine(); // only v1 v2
        // expect v1 v2: reachable Providers$Candle.shine
        // expect v3: unreachable Providers$Candle.<init>
    }
}
