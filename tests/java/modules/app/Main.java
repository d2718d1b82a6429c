package app;

public class Main {
    public static void main(String[] args) {
        for (spi.Sink sink : java.util.ServiceLoader.load(spi.Sink.class)) sink.drain();
        // expect v1: reachable impl.Disk.drain
        // expect v2: unreachable impl.Disk.<init>
        // expect: reachable impl.Tape.drain
    }
}
