// Arrays of several dimensions, covariance, and clone.
class Cell {}
class Stray {}

class Sheep implements Cloneable {
    Object wool;
    Sheep copy() throws CloneNotSupportedException { return (Sheep) super.clone(); }
}

public class Main {
    static void dimensions() {
        Cell[][][] cube = new Cell[2][2][2];
        cube[0][0][0] = new Cell();
        Object plane = cube[1]; // expect: Main.dimensions/plane is Cell[][]
        Object row = cube[1][1]; // expect: Main.dimensions/row is Cell[]
        Object cell = cube[1][1][1]; // expect: Main.dimensions/cell is Cell
        int[][][] ragged = new int[2][2][];
        Object made = ragged[0]; // expect: Main.dimensions/made is int[][]
        Object unmade = ragged[0][0]; // expect: Main.dimensions/unmade is
    }

    static void covariance(boolean either) {
        Object[] cells = new Cell[1];
        cells[0] = either ? new Cell() : new Stray();
        Object stored = cells[0]; // expect: Main.covariance/stored is Cell
        Object any = either ? cells : new long[1];
        Object references = (Object[]) any; // expect: Main.covariance/references is Cell[]
        Object cloneable = (Cloneable) any; // expect: Main.covariance/cloneable is Cell[] long[]
        Object ints = (int[]) any; // expect: Main.covariance/ints is
    }

    static void clones() throws CloneNotSupportedException {
        Stray[] strays = {new Stray()};
        Stray[] twin = strays.clone(); // expect: Main.clones/twin is Stray[]
        Object element = twin[0]; // expect: Main.clones/element is Stray
        Sheep sheep = new Sheep();
        sheep.wool = new Cell();
        Sheep dolly = sheep.copy(); // expect: Main.clones/dolly is Sheep
        Object wool = dolly.wool; // expect: Main.clones/wool is Cell
    }

    public static void main(String[] args) throws CloneNotSupportedException {
        dimensions();
        covariance(args.length > 0);
        clones();
        Object argument = args[0]; // expect: Main.main/argument is java.lang.String
    }
}
