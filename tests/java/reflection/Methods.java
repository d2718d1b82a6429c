// Methods found by name, by part of a name, and by listing.
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

class Question {}
class Answer {}
class Retort {}
class Colour {}
class Refusal extends Exception {}

class Oracle {
    static Object asked;

    public static Object ask(Question question) { asked = question; return new Answer(); }
    public Object reply() { return new Answer(); }
    public void refuse() throws Refusal { throw new Refusal(); }
    private void whisper() {}
    public void first() {}
    public void second() {}
    public void ignored() {} // expect: unreachable Oracle.ignored
}

class Cynic extends Oracle {
    @Override public Object reply() { return new Retort(); }
}

class Bean {
    public Object getZip() { return new Colour(); }
    public void reset() {} // expect: unreachable Bean.reset
}

class Form {
    public void setZip() {} // expect: reachable Form.setZip
    public void dropZip() {} // expect: unreachable Form.dropZip

    static String setterOf(String property) {
        StringBuilder name = new StringBuilder();
        name.append("set");
        if (property.startsWith("xml:")) name.append("Xml");
        name.append(property);
        return name.toString();
    }
}

class Parent { public void onInherited() {} }
class Listener extends Parent { public void onOwn() {} }
class Base { void above() {} } // expect: unreachable Base.above
class Declarer extends Base { void own() {} }

class Methods {
    static void named() throws Exception {
        Object answer = Oracle.class.getMethod("ask", Question.class).invoke(null, new Question());
        // expect: Methods.named/answer is Answer
        Object asked = Oracle.asked; // expect: Methods.named/asked is Question
        Object reply = Oracle.class.getMethod("reply").invoke(new Cynic());
        // expect: Methods.named/reply is Retort
        // expect: unreachable Oracle.reply
        Method whisper = Oracle.class.getDeclaredMethod("whisper");
        whisper.setAccessible(true);
        whisper.invoke(new Oracle()); // expect: reachable Oracle.whisper
        Cynic.class.getMethod("first").invoke(new Cynic()); // only v1 v3
        Cynic.class.getMethod("second").invoke(new Cynic()); // only v2
        // expect v1 v3: reachable Oracle.first
        // expect v1 v3: unreachable Oracle.second
        // expect v2: unreachable Oracle.first
        // expect v2: reachable Oracle.second
    }

    static void thrown() throws Exception {
        Object cause = null;
        try {
            Oracle.class.getMethod("refuse").invoke(new Oracle());
        } catch (InvocationTargetException wrapper) {
            cause = wrapper.getCause();
        }
        // expect: Methods.thrown/cause has Refusal
    }

    static void listed() throws Exception {
        for (Method method : Listener.class.getMethods())
            if (method.getName().startsWith("on")) method.invoke(new Listener());
        // expect: reachable Listener.onOwn
        // expect: reachable Parent.onInherited
        for (Method method : Declarer.class.getDeclaredMethods()) method.invoke(new Declarer());
        // expect: reachable Declarer.own
    }

    static void run(String property) throws Exception {
        Bean bean = new Bean();
        Object value = bean.getClass().getMethod("get" + property).invoke(bean);
        // expect: Methods.run/value has Colour
        Form.class.getMethod(Form.setterOf(property)).invoke(new Form());
        named();
        thrown();
        listed();
    }
}
