package javax.servlet;

public interface Servlet { void destroy(); }
