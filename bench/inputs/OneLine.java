public class OneLine {
    public static void main(String[] arguments) { System.out.println("one line"); }
}
