// Code that other threads run, and the values that come back from them.
public class Main {
    public static void main(String[] args) throws Exception {
        Pools.run();
        Streams.run();
        Futures.run();
        Lifetimes.run();
    }
}
