// CompletableFuture.
import java.util.concurrent.CompletableFuture;

class Egg { Chick hatch() { return new Chick(); } }
class Chick {}
class Promised { void keep() {} }

class Futures {
    static void run() throws Exception {
        Object chick = CompletableFuture.supplyAsync(Egg::new).thenApply(Egg::hatch).get();
        // expect: Futures.run/chick has Chick
        CompletableFuture<Promised> promise = new CompletableFuture<>();
        promise.thenAccept(Promised::keep);
        promise.complete(new Promised()); // only v2
        // expect v1: unreachable Promised.keep
        // expect v2: reachable Promised.keep
    }
}
