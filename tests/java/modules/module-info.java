// A module declares its providers here, with no service file.
module app {
    uses spi.Sink;
    provides spi.Sink with
        impl.Disk, // only v1
        impl.Factory;
}
// ingest: --main app.Main
