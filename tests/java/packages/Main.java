// A package-private method is overridden only from its own package, or through a method that is.
import home.Base;

public class Main {
    public static void main(String[] args) {
        Object foreign = Base.askStranger(new away.Stranger());
        // expect v1: Main.main/foreign is home.Base
        // expect v2: Main.main/foreign is away.Stranger
        // expect v1: unreachable away.Stranger.who
        Object returning = Base.askReturner(new home.Returner());
        // expect: Main.main/returning is home.Returner
        Object transitive = Base.askHeir(new away.Heir());
        // expect: Main.main/transitive is away.Heir
    }
}
