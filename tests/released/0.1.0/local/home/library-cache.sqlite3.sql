BEGIN TRANSACTION;
CREATE TABLE kept (shelf TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL,
    PRIMARY KEY (shelf, key));
INSERT INTO "kept" VALUES('scores 53859c6814c36eef','ff44c0fee90c84ab41ced3c3','41.3');
INSERT INTO "kept" VALUES('scores 53859c6814c36eef','137a95c72a3fa7e74d59ede2','45.5');
INSERT INTO "kept" VALUES('scores 53859c6814c36eef','ff84ef4f031d62affaea1b38','32.2');
INSERT INTO "kept" VALUES('scores 53859c6814c36eef','ef23a4e6922651ee719ed874','40.6');
COMMIT;
PRAGMA user_version = 1;
