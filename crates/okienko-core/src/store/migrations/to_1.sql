-- Small things, as JSON under a name: settings, certificates' fingerprints, users' habits.
CREATE TABLE records (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

CREATE TABLE staff (login TEXT PRIMARY KEY, member TEXT NOT NULL, password TEXT NOT NULL) STRICT;

-- Wrong guesses in a row. The subject is a hash, because people type passwords into login fields.
CREATE TABLE guesses (subject TEXT PRIMARY KEY, count INTEGER NOT NULL, last INTEGER NOT NULL) STRICT;

CREATE TABLE journal (
  number INTEGER PRIMARY KEY,
  at TEXT NOT NULL,
  login TEXT NOT NULL,
  role TEXT NOT NULL,
  action TEXT NOT NULL,
  patient TEXT NOT NULL,
  subject TEXT NOT NULL,
  purpose TEXT NOT NULL,
  reason TEXT NOT NULL,
  result TEXT NOT NULL,
  hash TEXT NOT NULL
) STRICT;
CREATE TRIGGER journal_is_not_changed BEFORE UPDATE ON journal BEGIN SELECT RAISE(ABORT, 'append only'); END;
CREATE TRIGGER journal_is_not_shortened BEFORE DELETE ON journal BEGIN SELECT RAISE(ABORT, 'append only'); END;

-- Work that must outlive the process, as JSON: report orders, audit messages, registry writes.
CREATE TABLE work (id INTEGER PRIMARY KEY AUTOINCREMENT, kind TEXT NOT NULL, owner TEXT NOT NULL, value TEXT NOT NULL) STRICT;
CREATE INDEX work_by_kind ON work (kind, owner);
