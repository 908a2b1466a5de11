-- Starting, stopping and reading a tracked table, and what watches over it.

CREATE FUNCTION war_track("table" regclass) RETURNS void
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 1000000;
CREATE FUNCTION war_track("table" regclass, k bigint) RETURNS void
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 1000000;
CREATE FUNCTION war_track("table" regclass, k bigint, options jsonb) RETURNS void
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 1000000;
COMMENT ON FUNCTION war_track(regclass) IS 'starts or rebuilds an always-current row sketch of a table';
CREATE FUNCTION war_untrack("table" regclass) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION war_untrack(regclass) IS 'stops tracking a table, and says whether it was tracked';
CREATE FUNCTION war_tracked("table" regclass) RETURNS war_rows
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE PARALLEL RESTRICTED COST 10000;
COMMENT ON FUNCTION war_tracked(regclass) IS 'the row sketch of a tracked table, in the current snapshot';

CREATE TRIGGER restored AFTER INSERT ON war_tracking FOR EACH ROW EXECUTE FUNCTION war_tracking_restored();
CREATE TRIGGER ignore_replicated BEFORE INSERT OR UPDATE OR DELETE ON war_tracking
    FOR EACH ROW EXECUTE FUNCTION war_tracking_ignore_replicated();
CREATE TRIGGER ignore_replicated BEFORE INSERT OR UPDATE OR DELETE ON war_tracking_log
    FOR EACH ROW EXECUTE FUNCTION war_tracking_ignore_replicated();
ALTER TABLE war_tracking ENABLE ALWAYS TRIGGER restored, ENABLE REPLICA TRIGGER ignore_replicated;
ALTER TABLE war_tracking_log ENABLE REPLICA TRIGGER ignore_replicated;

CREATE EVENT TRIGGER war_tracking_alter ON ddl_command_end
    WHEN TAG IN ('ALTER TABLE', 'ALTER TYPE', 'ALTER INDEX', 'CREATE TRIGGER', 'CREATE TABLE', 'CREATE FOREIGN TABLE')
    EXECUTE FUNCTION war_tracking_after_ddl();
CREATE EVENT TRIGGER war_tracking_rewrite ON table_rewrite EXECUTE FUNCTION war_tracking_after_ddl();
CREATE EVENT TRIGGER war_tracking_drop ON sql_drop EXECUTE FUNCTION war_tracking_after_ddl();
ALTER EVENT TRIGGER war_tracking_alter ENABLE ALWAYS;
ALTER EVENT TRIGGER war_tracking_rewrite ENABLE ALWAYS;
ALTER EVENT TRIGGER war_tracking_drop ENABLE ALWAYS;
