// Method handles.
import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

class Wheat {}
class Rye {}
class Oats {}
class Barley {}
class Millet {}
class Spelt {}
class Meal {}

class Mill {
    Object store;

    Object grind(Object grain) { return new Meal(); }
    static Object sift(Object grain) { return grain; }
    static Object weigh(Object grain) { return grain; }
    Object bound(Object grain) { return grain; }
    static Object second(Object skipped, Object grain) { return grain; }
    static Object spread(Object grain) { return grain; }
    static Object idle(Object grain) { return grain; } // expect: unreachable Mill.idle
}

class Windmill extends Mill {
    @Override Object grind(Object grain) { return grain; }
}

class Calls {
    static final MethodType UNARY = methodType(Object.class, Object.class);

    static void direct(MethodHandles.Lookup lookup) throws Throwable {
        Object ground = lookup.findVirtual(Mill.class, "grind", UNARY)
                            .invoke(new Windmill(), new Wheat());
        // expect: Calls.direct/ground has Wheat
        Object sifted = null;
        sifted = lookup.findStatic(Mill.class, "sift", UNARY).invokeExact((Object) new Rye()); // only v1
        // expect v1: Calls.direct/sifted has Rye
        // expect v2: unreachable Mill.sift
        Object mill = lookup.findConstructor(Mill.class, methodType(void.class)).invoke();
        // expect: Calls.direct/mill has Mill
        lookup.findSetter(Mill.class, "store", Object.class).invoke(mill, new Oats());
        Object stored = ((Mill) mill).store; // expect: Calls.direct/stored has Oats
        Object fetched = lookup.findGetter(Mill.class, "store", Object.class).invoke(mill);
        // expect: Calls.direct/fetched has Oats
    }

    static void adapted(MethodHandles.Lookup lookup) throws Throwable {
        MethodHandle weigh = lookup.unreflect(Mill.class.getDeclaredMethod("weigh", Object.class));
        Object weighed = weigh.asType(methodType(Object.class, Barley.class)).invokeExact(new Barley());
        // expect: Calls.adapted/weighed has Barley
        MethodHandle bound = lookup.findVirtual(Mill.class, "bound", UNARY).bindTo(new Mill());
        Object returned = bound.invoke(new Millet()); // expect: Calls.adapted/returned has Millet
        MethodHandle second = lookup.findStatic(Mill.class, "second", MethodType.genericMethodType(2));
        Object inserted = MethodHandles.insertArguments(second, 1, new Spelt()).invoke(new Meal());
        // expect: Calls.adapted/inserted has Spelt
        Object spread = lookup.findStatic(Mill.class, "spread", UNARY).invokeWithArguments(new Rye());
        // expect: Calls.adapted/spread has Rye
    }

    static void run() throws Throwable {
        direct(MethodHandles.lookup());
        adapted(MethodHandles.lookup());
    }
}
