// Contexts keep reflective calls apart, as they do plain ones.
class Oak { public Object fruit() { return new Acorn(); } }
class Pine { public Object fruit() { return new Cone(); } }
class Acorn {}
class Cone {}

@SuppressWarnings("deprecation")
class Nursery {
    Object plant(String species) throws Exception { return Class.forName(species).newInstance(); }
    Object pick(Object tree) throws Exception {
        return tree.getClass().getMethod("fruit").invoke(tree);
    }
}

public class Main {
    public static void main(String[] args) throws Exception {
        Nursery north = new Nursery(), south = new Nursery();
        Object tree = north.plant("Oak");
        Object fruit = north.pick(tree);
        south.pick(south.plant("Pine")); // only v1
        // expect v1 ci: Main.main/tree is Oak Pine
        // expect v1 ci: Main.main/fruit is Acorn Cone
        // expect v1 1-obj 1-call: Main.main/tree is Oak
        // expect v1 1-obj 1-call: Main.main/fruit is Acorn
        // expect v1: reachable Pine.fruit
        // expect v2: Main.main/tree is Oak
        // expect v2: Main.main/fruit is Acorn
        // expect v2: unreachable Pine.fruit
    }
}
