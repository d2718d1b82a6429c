package spi;

public interface Sink { void drain(); }
