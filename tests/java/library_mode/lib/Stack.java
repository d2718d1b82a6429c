// Every public method is an entry point, with objects made for its receiver and parameters.
// ingest: --entry library
package lib;

class Node {}
class Hidden { void secret() {} } // expect: unreachable lib.Hidden.secret

public class Stack {
    public interface Visitor { void visit(); }
    public static class Counter implements Visitor { @Override public void visit() {} }
    public static class Options { void validate() {} }

    private final Object top = new Node();

    public Object peek() {
        Object found = top; // expect: lib.Stack.peek/found is lib.Node
        return found;
    }
    public void accept(Visitor visitor) { visitor.visit(); }
    // expect: lib.Stack.accept/visitor has lib.Stack$Counter
    public static void configure(Options options) { options.validate(); }
    // expect: reachable lib.Stack$Options.validate
    public void clear() { shrink(); } // only v1
    public void grow() {} // only v2
    // expect v2: reachable lib.Stack.grow
    private void shrink() {}
    // expect v1: reachable lib.Stack.shrink
    // expect v2: unreachable lib.Stack.shrink
}
