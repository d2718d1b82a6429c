// JUnit runs a test on the object that its set-up methods prepared.
class Sample {}

public class Tests {
    public static class Three extends junit.framework.TestCase {
        Object sample;

        @Override protected void setUp() { sample = new Sample(); }
        @Override protected void tearDown() {} // expect v2: reachable Tests$Three.tearDown
        public void testIt() { Object seen = sample; } // expect v2: Tests$Three.testIt/seen is Sample
        public void helper() {} // expect: unreachable Tests$Three.helper
    }

    public abstract static class Shared {
        Object sample;

        @org.junit.Before public void prepare() { sample = new Sample(); }
        @org.junit.Test public void inherited() {} // expect v2: reachable Tests$Shared.inherited
    }

    public static class Four extends Shared {
        @org.junit.BeforeClass public static void once() {} // expect v2: reachable Tests$Four.once
        @org.junit.After public void clean() {} // expect v2: reachable Tests$Four.clean
        @org.junit.Test public void check() { Object seen = sample; }
        // expect v2: Tests$Four.check/seen is Sample
        // expect v1 v3 v4: unreachable Tests$Four.check
        public void testByNameOnly() {} // expect: unreachable Tests$Four.testByNameOnly
    }
}

class Five {
    Object sample, initial = new Sample();

    @org.junit.jupiter.api.BeforeEach void prepare() { sample = new Sample(); }
    @org.junit.jupiter.api.Test void check() { Object seen = sample, first = initial; }
    // expect v2: Five.check/seen is Sample
    // expect v2: Five.check/first is Sample
}
