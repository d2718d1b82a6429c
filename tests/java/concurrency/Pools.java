// Executors.
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RecursiveTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

class Submitted {}
class Scheduled {}
class Forked {}
class Chore implements Runnable { @Override public void run() {} }
class Shelved implements Callable<Object> { @Override public Object call() { return null; } }
class Leaf extends RecursiveTask<Object> { @Override protected Object compute() { return new Forked(); } }
class Root extends RecursiveTask<Object> { @Override protected Object compute() { return new Leaf().fork().join(); } }

class Pools {
    static void run() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(1);
        pool.execute(new Chore()); // only v1
        // expect v1: reachable Chore.run
        // expect v2: unreachable Chore.run
        Object submitted = pool.submit(() -> new Submitted()).get();
        // expect: Pools.run/submitted has Submitted
        new Shelved(); // expect: unreachable Shelved.call
        pool.shutdown();

        ScheduledExecutorService timer = Executors.newScheduledThreadPool(1);
        Object scheduled = timer.schedule(() -> new Scheduled(), 1, TimeUnit.MILLISECONDS).get();
        // expect: Pools.run/scheduled has Scheduled
        timer.shutdown();

        Object forked = ForkJoinPool.commonPool().submit(new Root()).get();
        // expect: Pools.run/forked has Forked
    }
}
