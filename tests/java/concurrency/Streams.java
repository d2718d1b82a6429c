// Streams, sequential and parallel.
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

class Ore {
    boolean rich() { return true; }
    Ingot smelt() { return new Ingot(); }
}
class Ingot {}
class Log { Plank saw() { return new Plank(); } }
class Plank { void stack() {} }

class Streams {
    static void run() {
        Object ingot = Stream.of(new Ore(), new Ore()).filter(Ore::rich).map(Ore::smelt)
                           .collect(Collectors.toList()).get(0);
        // expect: Streams.run/ingot has Ingot
        // expect: reachable Ore.rich
        List<Plank> planks = List.of(new Log(), new Log(), new Log()).parallelStream().map(Log::saw)
                                 .collect(Collectors.toList());
        Object plank = planks.get(0); // expect: Streams.run/plank has Plank
        planks.parallelStream().forEach(Plank::stack); // expect: reachable Plank.stack
    }
}
