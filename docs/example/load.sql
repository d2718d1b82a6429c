-- Loads the four files that `ptdb export` wrote into the working directory.
-- Names may hold quotes and backslashes, but never tabs, so quoting is turned off.
CREATE TABLE reachable (method VARCHAR);
CREATE TABLE calls (caller VARCHAR, site VARCHAR, callee VARCHAR);
CREATE TABLE var_pts (variable VARCHAR, object VARCHAR);
CREATE TABLE field_pts (owner VARCHAR, field VARCHAR, object VARCHAR);

COPY reachable FROM 'reachable.tsv' (DELIMITER '\t', HEADER false, QUOTE '', AUTO_DETECT false);
COPY calls FROM 'calls.tsv' (DELIMITER '\t', HEADER false, QUOTE '', AUTO_DETECT false);
COPY var_pts FROM 'var-pts.tsv' (DELIMITER '\t', HEADER false, QUOTE '', AUTO_DETECT false);
COPY field_pts FROM 'field-pts.tsv' (DELIMITER '\t', HEADER false, QUOTE '', AUTO_DETECT false);
