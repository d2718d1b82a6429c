// The classes stay the same, and each version names other entry points. The frameworks' types
// are stand-ins under their real names.
// ingest v1: --entry Jobs.nightly --entry Jobs.hourly
// ingest v2: --entry tests
// ingest v3: --entry servlets
// ingest v4: --entry spring
class Report { void file() {} }

public class Jobs {
    Object draft = new Report();

    static void nightly(Report report) { report.file(); } // expect v1: reachable Report.file
    void hourly() { Object self = this; } // expect v1: Jobs.hourly/self is Jobs
    public void never() {} // expect: unreachable Jobs.never
    // expect v2 v3 v4: unreachable Jobs.nightly
}
