package impl;

class Tape implements spi.Sink { @Override public void drain() {} }

public class Factory { public static spi.Sink provider() { return new Tape(); } }
