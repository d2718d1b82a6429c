package impl;

public class Disk implements spi.Sink { @Override public void drain() {} }
