// Starting a thread runs it.
class Result {}

class Worker extends Thread {
    @Override public void run() { Main.fromWorker = this; }
}

class Idler extends Thread {
    @Override public void run() {}
}

class Task implements Runnable {
    @Override public void run() { Main.fromTask = new Result(); }
}

public class Main {
    static Object fromWorker, fromTask;

    public static void main(String[] args) {
        Thread worker = new Worker();
        worker.start(); // only v1
        // expect v1: Main.fromWorker is Worker
        // expect v2: Main.fromWorker is
        // expect v2: unreachable Worker.run
        new Thread(new Task()).start(); // expect: Main.fromTask is Result
        new Idler(); // expect: unreachable Idler.run
    }
}
