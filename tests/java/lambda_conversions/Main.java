// What the metafactory adds around a lambda's body: boxing, casts, markers and bridges.
import java.io.Serializable;

class Token {}
class Other {}
class Oops extends RuntimeException {}

interface Maker { Object make(); }
interface Marker {}
interface Unrelated {}
interface IntSink { void accept(int value); }
interface Sink<T> { void accept(T value); }
interface TokenMaker { Token make(); }
interface Both extends Maker, TokenMaker {}

public class Main {
    static Object boxedArgument, checkedArgument;

    static int count() { return 1000; }
    static void keep(Object value) { boxedArgument = value; }
    static void keepToken(Token token) { checkedArgument = token; }

    static void boxing() {
        Maker counter = Main::count;
        Object boxed = counter.make(); // expect: Main.boxing/boxed is java.lang.Integer
        IntSink sink = Main::keep;
        sink.accept(1000); // expect: Main.boxedArgument is java.lang.Integer
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static void casts() {
        Sink<Token> typed = Main::keepToken;
        Sink raw = typed;
        raw.accept(new Token());
        raw.accept(new Other()); // expect: Main.checkedArgument is Token
    }

    static void markers() {
        Object lambda = (Maker & Marker & Serializable) () -> new Token();
        Object marked = ((Maker) (Marker) lambda).make(); // expect: Main.markers/marked is Token
        Object serial = ((Maker) (Serializable) lambda).make();
        // expect: Main.markers/serial is Token
        Object unrelated = (Unrelated) lambda; // expect: Main.markers/unrelated is
        Object plain = (Maker) () -> new Other();
        Object notSerial = (Serializable) plain; // expect: Main.markers/notSerial is
    }

    static void bridges() {
        Both both = () -> new Token();
        Object wide = ((Maker) both).make(); // expect: Main.bridges/wide is Token
        Object narrow = ((TokenMaker) both).make(); // expect: Main.bridges/narrow is Token
    }

    static void exceptions() {
        Maker failing = () -> { throw new Oops(); };
        Object caught = null; // expect: Main.exceptions/caught is Oops
        try {
            failing.make();
        } catch (Oops e) {
            caught = e;
        }
    }

    public static void main(String[] args) {
        boxing();
        casts();
        markers();
        bridges();
        exceptions();
    }
}
