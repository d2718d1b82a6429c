package javax.servlet.http;

public abstract class HttpServlet implements javax.servlet.Servlet {
    public void init() {}
    protected void doGet(HttpServletRequest request, HttpServletResponse response) {}
    protected void doPost(HttpServletRequest request, HttpServletResponse response) {}
    @Override public void destroy() {}
}
