BEGIN TRANSACTION;
CREATE TABLE counts (
    kind TEXT, name TEXT, count INTEGER NOT NULL, errors INTEGER NOT NULL, seconds REAL NOT NULL,
    longest REAL NOT NULL, since TEXT NOT NULL, PRIMARY KEY (kind, name)
);
INSERT INTO "counts" VALUES('switch','',1,0,3.01236069999504252336e-02,3.01236069999504252336e-02,'2026-12-20T05:01:12.042Z');
INSERT INTO "counts" VALUES('mode','chain',2,0,4.21582690003106108633e-02,3.7583715000209849677e-02,'2026-12-20T05:01:12.080Z');
INSERT INTO "counts" VALUES('step','answer',1,0,0.001236762,0.001236762,'2026-12-20T05:01:12.085Z');
CREATE TABLE runs (
    id TEXT PRIMARY KEY, project TEXT NOT NULL, chain TEXT NOT NULL, variables TEXT NOT NULL,
    status TEXT NOT NULL, step TEXT, revision INTEGER NOT NULL, touched REAL NOT NULL,
    updated_at TEXT NOT NULL, state TEXT NOT NULL
);
INSERT INTO "runs" VALUES('unfinished','<project>','answer','3ffeaa3f634d2bdca8093004','waiting','check',2,1.79774287208522367481e+09,'2026-12-20T05:01:12.085Z','{"id":"unfinished","chain_id":"answer","chain_version":1,"definition":[{"id":"draft","promptId":"double"},{"id":"skipped","promptId":"single","conditionalExecution":{"type":"skip_if_success"}},{"id":"check","promptId":"review","gates":[{"type":"contains","value":"Zo\u00eb"}]},{"id":"last","promptId":"dollar","inputMapping":{"ticket":"steps.check.result"}}],"is_chain":true,"variables":{"ticket":"a <b> & \"c\" {{customer}}","customer":"Zo\u00eb","ARGUMENTS":"12","urgent":true,"items":["one","two"],"history":[{"role":"assistant","content":"Hello."}]},"options":{"gate_validation":true},"default_framework":"Premortem","status":"waiting","position":2,"turn":2,"visits":[{"step_id":"draft","status":"completed","reason":null,"cause":null,"result":"A long draft.","attempts":1,"messages":[["user","Answer a <b> & \"c\" {{customer}} for Zo\u00eb in two sentences.\n"]],"prompt_version":1,"is_template":false,"reads_results":false,"framework":null,"input_tokens":0,"output_tokens":0,"start_ns":1797742872079973481,"end_ns":1797742872081210243},{"step_id":"skipped","status":"skipped","reason":"No step before it failed.","cause":null,"result":null,"attempts":0,"messages":[],"prompt_version":null,"is_template":false,"reads_results":false,"framework":null,"input_tokens":0,"output_tokens":0,"start_ns":1797742872081248019,"end_ns":1797742872081248199},{"step_id":"check","status":"waiting","reason":null,"cause":null,"result":null,"attempts":0,"messages":[["user","Shorten this reply to a <b> & \"c\" {{customer}}: A long draft.\n"]],"prompt_version":1,"is_template":false,"reads_results":true,"framework":null,"input_tokens":0,"output_tokens":0,"start_ns":1797742872085065542,"end_ns":1797742872085065842}],"loops_from":0,"answers":[{"turn":1,"step_id":"draft","digest":"d20bde66966ec3f4f75461e4"}],"decisions":[{"step":"draft","type":"unconditional","outcome":"run","reason":"Nothing holds it back.","expression":null,"values":null},{"step":"skipped","type":"skip_if_success","outcome":"skip","reason":"No step before it failed.","expression":null,"values":null},{"step":"check","type":"unconditional","outcome":"run","reason":"Nothing holds it back.","expression":null,"values":null}],"error":null,"cause":null,"trace_id":"c92aa7c54cae4c9c8a7a4602d0cfcc90","delivery":null,"start_ns":1797742872061248062,"revision":2}');
CREATE TABLE switches (
    number INTEGER PRIMARY KEY, previous TEXT NOT NULL, framework TEXT NOT NULL,
    reason TEXT NOT NULL, timestamp TEXT NOT NULL
);
INSERT INTO "switches" VALUES(1,'CAGEERF','Premortem','For the launch.','2026-12-20T05:01:12.042Z');
CREATE INDEX runs_by_chain ON runs (chain, variables, touched);
CREATE INDEX runs_by_age ON runs (touched);
COMMIT;
PRAGMA user_version = 1;
