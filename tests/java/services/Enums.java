// The JDK gets an enum's constants by reflection.
import java.util.EnumMap;
import java.util.EnumSet;

enum Season { SPRING; void begin() {} }
enum Suit { HEARTS; void deal() {} }
enum Planet { MARS; void orbit() {} }
enum Metal { IRON; void rust() {} }
class Moon {}

class Enums {
    static void run(String name) {
        Season.valueOf(name).begin(); // expect: reachable Season.begin
        for (Suit suit : EnumSet.allOf(Suit.class)) suit.deal(); // expect: reachable Suit.deal
        EnumMap<Planet, Object> moons = new EnumMap<>(Planet.class);
        moons.put(Planet.MARS, new Moon());
        moons.keySet().iterator().next().orbit(); // expect: reachable Planet.orbit
        Object moon = moons.get(Planet.MARS); // expect: Enums.run/moon has Moon
        Metal.class.getEnumConstants()[0].rust(); // only v1 v2
        // expect v1 v2: reachable Metal.rust
        // expect v3: unreachable Metal.rust
    }
}
