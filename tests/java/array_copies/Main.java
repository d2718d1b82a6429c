// Copies that the JDK makes natively or by reflection.
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

class Copied {}
class Misfit {}
class Apart {}
class Grown {}
class Listed {}

public class Main {
    static void arraycopy() {
        Object[] source = {new Copied(), new Misfit()}, unrelated = {new Apart()};
        Copied[] typed = new Copied[2];
        Object[] untyped = new Object[2], elsewhere = new Object[1];
        System.arraycopy(source, 0, typed, 0, 1);
        System.arraycopy(source, 0, untyped, 0, 2); // only v1
        System.arraycopy(unrelated, 0, elsewhere, 0, 1);
        Object fitting = typed[0]; // expect: Main.arraycopy/fitting is Copied
        Object any = untyped[0];
        // expect v1: Main.arraycopy/any is Copied Misfit
        // expect v2: Main.arraycopy/any is
    }

    static void copyOf() {
        Grown[] longer = Arrays.copyOf(new Grown[] {new Grown()}, 2);
        // expect: Main.copyOf/longer is Grown[]
        Object element = longer[0]; // expect: Main.copyOf/element is Grown
    }

    static void toArray() {
        List<Listed> list = new ArrayList<>();
        list.add(new Listed()); // only v1
        Listed[] array = list.toArray(new Listed[0]); // expect: Main.toArray/array is Listed[]
        Object element = array[0];
        // expect v1: Main.toArray/element is Listed
        // expect v2: Main.toArray/element is
    }

    public static void main(String[] args) {
        arraycopy();
        copyOf();
        toArray();
    }
}
