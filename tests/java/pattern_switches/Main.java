// The bootstraps of a switch only choose a branch, where a cast binds the variable.
class Circle { Object area() { return this; } }
class Square { Object area() { return this; } }
enum Size { SMALL, LARGE }

public class Main {
    static Object round, sized;

    static void byType(Object shape) {
        switch (shape) {
            case Circle circle -> round = circle.area();
            case Square square -> square.area();
            default -> {}
        }
    }

    static void byConstant(Size size) {
        switch (size) {
            case SMALL -> {}
            case Size other -> sized = other;
        }
    }

    public static void main(String[] args) {
        byType(new Circle()); // expect: Main.round is Circle
        byType(new Square()); // expect: reachable Square.area
        byConstant(Size.LARGE); // expect: Main.sized is Size
        // expect: resolved Main.byType
        // expect: resolved Main.byConstant
    }
}
