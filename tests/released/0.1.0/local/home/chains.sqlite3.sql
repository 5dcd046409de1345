BEGIN TRANSACTION;
CREATE TABLE counts (
    kind TEXT, name TEXT, count INTEGER NOT NULL, errors INTEGER NOT NULL, seconds REAL NOT NULL,
    longest REAL NOT NULL, since TEXT NOT NULL, PRIMARY KEY (kind, name)
);
INSERT INTO "counts" VALUES('switch','',1,0,3.60191680001662462018e-02,3.60191680001662462018e-02,'2026-12-20T05:01:08.214Z');
INSERT INTO "counts" VALUES('mode','chain',2,0,2.12464929998077423078e-02,1.49006049998661183053e-02,'2026-12-20T05:01:08.229Z');
INSERT INTO "counts" VALUES('step','answer',1,0,0.001549705,0.001549705,'2026-12-20T05:01:08.236Z');
CREATE TABLE runs (
    id TEXT PRIMARY KEY, project TEXT NOT NULL, chain TEXT NOT NULL, variables TEXT NOT NULL,
    status TEXT NOT NULL, step TEXT, revision INTEGER NOT NULL, touched REAL NOT NULL,
    updated_at TEXT NOT NULL, state TEXT NOT NULL
);
INSERT INTO "runs" VALUES('unfinished','<project>','answer','3ffeaa3f634d2bdca8093004','waiting','check',2,1.79774286823616981506e+09,'2026-12-20T05:01:08.236Z','{"id":"unfinished","chain_id":"answer","chain_version":1,"definition":[{"id":"draft","promptId":"double"},{"id":"skipped","promptId":"single","conditionalExecution":{"type":"skip_if_success"}},{"id":"check","promptId":"review","gates":[{"type":"contains","value":"Zo\u00eb"}]},{"id":"last","promptId":"dollar","inputMapping":{"ticket":"steps.check.result"}}],"is_chain":true,"variables":{"ticket":"a <b> & \"c\" {{customer}}","customer":"Zo\u00eb","ARGUMENTS":"12","urgent":true,"items":["one","two"],"history":[{"role":"assistant","content":"Hello."}]},"options":{"gate_validation":true},"default_framework":"Premortem","status":"waiting","position":2,"turn":2,"visits":[{"step_id":"draft","status":"completed","reason":null,"cause":null,"result":"A long draft.","attempts":1,"messages":[["user","Answer a <b> & \"c\" {{customer}} for Zo\u00eb in two sentences.\n"]],"prompt_version":1,"is_template":false,"reads_results":false,"framework":null,"input_tokens":0,"output_tokens":0,"start_ns":1797742868229147384,"end_ns":1797742868230697089},{"step_id":"skipped","status":"skipped","reason":"No step before it failed.","cause":null,"result":null,"attempts":0,"messages":[],"prompt_version":null,"is_template":false,"reads_results":false,"framework":null,"input_tokens":0,"output_tokens":0,"start_ns":1797742868230741054,"end_ns":1797742868230741244},{"step_id":"check","status":"waiting","reason":null,"cause":null,"result":null,"attempts":0,"messages":[["user","Shorten this reply to a <b> & \"c\" {{customer}}: A long draft.\n"]],"prompt_version":1,"is_template":false,"reads_results":true,"framework":null,"input_tokens":0,"output_tokens":0,"start_ns":1797742868231663770,"end_ns":1797742868231664071}],"loops_from":0,"answers":[{"turn":1,"step_id":"draft","digest":"d20bde66966ec3f4f75461e4"}],"decisions":[{"step":"draft","type":"unconditional","outcome":"run","reason":"Nothing holds it back.","expression":null,"values":null},{"step":"skipped","type":"skip_if_success","outcome":"skip","reason":"No step before it failed.","expression":null,"values":null},{"step":"check","type":"unconditional","outcome":"run","reason":"Nothing holds it back.","expression":null,"values":null}],"error":null,"cause":null,"trace_id":"c0d655f4f2a14b7b95379d7ac12d8b2f","delivery":null,"start_ns":1797742868217150428,"revision":2}');
CREATE TABLE switches (
    number INTEGER PRIMARY KEY, previous TEXT NOT NULL, framework TEXT NOT NULL,
    reason TEXT NOT NULL, timestamp TEXT NOT NULL
);
INSERT INTO "switches" VALUES(1,'CAGEERF','Premortem','For the launch.','2026-12-20T05:01:08.214Z');
CREATE INDEX runs_by_chain ON runs (chain, variables, touched);
CREATE INDEX runs_by_age ON runs (touched);
COMMIT;
PRAGMA user_version = 1;
