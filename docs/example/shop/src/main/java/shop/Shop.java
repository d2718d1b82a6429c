package shop;

public class Shop {
    interface Payment { void charge(int cents); }
    static class Card implements Payment { public void charge(int cents) {} void refund() {} }
    static class Voucher implements Payment { public void charge(int cents) {} }

    static class Order {
        Payment payment;
        Order(Payment chosen) { payment = chosen; }
    }

    static void settle(Order order) {
        Payment paid = order.payment;
        paid.charge(250);
        ((Card) paid).refund();
    }

    public static void main(String[] args) {
        settle(new Order(new Card()));
    }
}
