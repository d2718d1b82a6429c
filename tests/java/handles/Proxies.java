// A proxy's calls go to its handler, which may pass them on.
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;

class Order {}
class Parcel {}

interface Shop { Object buy(Order order); }

class Warehouse implements Shop {
    @Override public Object buy(Order order) { return new Parcel(); }
}

class Agent implements InvocationHandler {
    static Object received;
    final Shop supplier = new Warehouse();

    @Override public Object invoke(Object proxy, Method method, Object[] arguments) throws Exception {
        received = arguments[0];
        return method.invoke(supplier, arguments);
    }
}

class Proxies {
    static void run() {
        Shop shop = (Shop) Proxy.newProxyInstance(Shop.class.getClassLoader(),
                                                  new Class<?>[] {Shop.class}, new Agent());
        Object bought = null;
        bought = shop.buy(new Order()); // only v1
        Object received = Agent.received;
        // expect v1: Proxies.run/received has Order
        // expect v1: Proxies.run/bought has Parcel
        // expect v1: reachable Warehouse.buy
        // expect v2: Proxies.run/received lacks Order
        // expect v2: unreachable Warehouse.buy
    }
}
