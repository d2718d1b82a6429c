// A container makes each servlet, initializes it and sends it requests.
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

class Template {}

public class Page extends HttpServlet {
    Object template;

    @Override public void init() { template = new Template(); }
    @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) {
        Object used = template; // expect v3: Page.doGet/used is Template
        // expect v1 v2 v4: unreachable Page.doGet
    }
    @Override protected void doPost(HttpServletRequest request, HttpServletResponse response) {}
    // expect v3: reachable Page.doPost
    @Override public void destroy() {} // expect v3: reachable Page.destroy
    private void unused() {} // expect: unreachable Page.unused
}
