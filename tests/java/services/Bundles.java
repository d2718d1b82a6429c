// A resource bundle may be a class, with a variant for each locale.
import java.util.ListResourceBundle;
import java.util.Locale;
import java.util.ResourceBundle;

class Flag {}

public class Bundles {
    public static class Labels extends ListResourceBundle {
        @Override protected Object[][] getContents() { return new Object[][] {{"flag", new Flag()}}; }
    }

    public static class Labels_de extends ListResourceBundle {
        @Override protected Object[][] getContents() { return new Object[0][]; }
    }

    static void run() {
        Object flag = ResourceBundle.getBundle("Bundles$Labels", Locale.GERMAN).getObject("flag");
        // expect: Bundles.run/flag has Flag
        // expect: reachable Bundles$Labels.getContents
        // expect: reachable Bundles$Labels_de.getContents
    }
}
