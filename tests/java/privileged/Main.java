// doPrivileged returns its action's result, and wraps a checked exception.
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;

class Secret {}
class Prize {}
class Denied extends Exception {}

class Risky implements PrivilegedExceptionAction<Object> {
    static boolean allowed;

    @Override public Object run() throws Denied {
        if (!allowed) throw new Denied();
        return new Prize();
    }
}

@SuppressWarnings("removal")
public class Main {
    public static void main(String[] args) {
        Object secret = AccessController.doPrivileged((PrivilegedAction<Object>) Secret::new);
        // expect: Main.main/secret has Secret
        Object prize = null; // expect: Main.main/prize has Prize
        Object wrapper = null;
        // expect: Main.main/wrapper is java.security.PrivilegedActionException
        Object cause = null; // expect: Main.main/cause has Denied
        try {
            prize = AccessController.doPrivileged(new Risky());
        } catch (PrivilegedActionException e) {
            wrapper = e;
            cause = e.getException();
        }
    }
}
