/** "SVAG" in ASCII. It tells our databases from those of other programs. */
export const APPLICATION_ID = 0x53564147;

/** Migration k takes a database from version k − 1 to k. Append to this list; never edit a released entry. */
export const MIGRATIONS: readonly string[] = [
  `
  -- Old paths stay, so that a file can be found again from where it used to be.
  CREATE TABLE datasets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    hash TEXT NOT NULL,
    read TEXT NOT NULL,
    path TEXT NOT NULL,
    bytes INTEGER NOT NULL,
    summary TEXT NOT NULL,
    opened_at TEXT NOT NULL,
    is_listed INTEGER NOT NULL,
    UNIQUE (hash, read, path)
  ) STRICT;

  -- Only what the list shows, so that listing is quick and counting a run rewrites little.
  CREATE TABLE experiments (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    uid TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    kind TEXT NOT NULL,
    status TEXT NOT NULL,
    owner TEXT,
    error TEXT,
    runs_total INTEGER NOT NULL,
    runs_done INTEGER NOT NULL DEFAULT 0,
    runs_diverged INTEGER NOT NULL DEFAULT 0,
    dataset TEXT NOT NULL,
    loss TEXT,
    shard TEXT,
    tags TEXT NOT NULL DEFAULT '[]',
    notes TEXT NOT NULL DEFAULT '',
    created_at TEXT NOT NULL,
    deleted_at TEXT
  ) STRICT;

  CREATE TABLE sweeps (
    experiment_id INTEGER PRIMARY KEY REFERENCES experiments ON DELETE CASCADE,
    app_version TEXT NOT NULL,
    facts TEXT NOT NULL,
    sweep TEXT NOT NULL,
    result TEXT
  ) STRICT;

  CREATE TABLE merged_shards (
    experiment_id INTEGER NOT NULL REFERENCES experiments ON DELETE CASCADE,
    shard_count INTEGER NOT NULL,
    shard_index INTEGER NOT NULL,
    is_complete INTEGER NOT NULL,
    PRIMARY KEY (experiment_id, shard_count, shard_index)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE series (
    id INTEGER PRIMARY KEY,
    experiment_id INTEGER NOT NULL REFERENCES experiments ON DELETE CASCADE,
    key TEXT NOT NULL,
    position INTEGER NOT NULL,
    method TEXT NOT NULL,
    theta REAL,
    step REAL NOT NULL,
    UNIQUE (experiment_id, key)
  ) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY,
    series_id INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
    seed INTEGER NOT NULL,
    status TEXT NOT NULL,
    UNIQUE (series_id, seed)
  ) STRICT;

  -- Numbers are little-endian Float64 BLOBs: a REAL column would turn NaN into NULL.
  CREATE TABLE traces (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    metric TEXT NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (run_id, metric)
  ) STRICT;

  CREATE TABLE iterates (
    run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    x BLOB NOT NULL
  ) STRICT;

  CREATE TABLE optima (
    problem_key TEXT PRIMARY KEY,
    outcome TEXT NOT NULL,
    x BLOB
  ) STRICT;

  CREATE TABLE comparisons (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    comparison TEXT NOT NULL
  ) STRICT;
  `,
  `
  ALTER TABLE experiments ADD COLUMN runs_reused INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE experiments ADD COLUMN runs_by_numerics TEXT NOT NULL DEFAULT '{}';
  UPDATE experiments SET runs_by_numerics = json_object('1', runs_done) WHERE runs_done > 0;

  ALTER TABLE sweeps ADD COLUMN tuned_steps TEXT NOT NULL DEFAULT '[]';
  ALTER TABLE sweeps ADD COLUMN chart TEXT;

  ALTER TABLE runs ADD COLUMN numerics INTEGER NOT NULL DEFAULT 1;
  ALTER TABLE runs ADD COLUMN conditions TEXT;
  ALTER TABLE runs ADD COLUMN epochs INTEGER;
  ALTER TABLE runs ADD COLUMN is_final INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE runs ADD COLUMN is_set_aside INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE runs ADD COLUMN has_weights INTEGER NOT NULL DEFAULT 1;
  -- A run that was taken from another experiment has no traces or iterate of its own.
  ALTER TABLE runs ADD COLUMN holder_id INTEGER REFERENCES runs;
  CREATE INDEX runs_by_conditions ON runs (conditions) WHERE conditions IS NOT NULL;
  CREATE INDEX runs_by_holder ON runs (holder_id) WHERE holder_id IS NOT NULL;

  -- When a holder goes, the first of the runs that share its numbers inherits them.
  CREATE TRIGGER pass_on BEFORE DELETE ON runs WHEN EXISTS (SELECT 1 FROM runs WHERE holder_id = old.id) BEGIN
    UPDATE traces SET run_id = (SELECT min(id) FROM runs WHERE holder_id = old.id) WHERE run_id = old.id;
    UPDATE iterates SET run_id = (SELECT min(id) FROM runs WHERE holder_id = old.id)
      WHERE run_id = old.id AND EXISTS (SELECT 1 FROM runs WHERE holder_id = old.id AND has_weights);
    UPDATE runs SET holder_id = (SELECT min(id) FROM runs WHERE holder_id = old.id)
      WHERE holder_id = old.id AND id > (SELECT min(id) FROM runs WHERE holder_id = old.id);
    UPDATE runs SET holder_id = NULL WHERE holder_id = old.id;
  END;

  CREATE TABLE pilots (
    key TEXT PRIMARY KEY,
    problem_key TEXT NOT NULL,
    finding TEXT NOT NULL
  ) STRICT;

  -- The reference solver has since learnt proximal terms.
  DELETE FROM optima WHERE outcome ->> 'reason' LIKE '%smooth problems only%';
  `,
  `
  -- Versions 0.1.0 and 0.2.0 kept messages as text alone. Their codes are found here, once, from that text.
  ALTER TABLE experiments ADD COLUMN error_detail TEXT;
  UPDATE experiments SET error_detail = json_patch(json_object('words', error), json_object('code', CASE
    WHEN error LIKE '%no file nearby has its content%' OR error LIKE '%began with: its content differs%'
      THEN 'data-lost'
    WHEN EXISTS (SELECT 1 FROM sweeps, json_tree(sweep) WHERE experiment_id = experiments.id
      AND key = 'file' AND instr(error, atom) = 1) THEN 'user-code'
    END)) WHERE error IS NOT NULL;
  UPDATE experiments SET error_detail = json_set(error_detail,
    '$.words', substr(error, 1, instr(error, ' Open the original, or name it: ') - 1),
    '$.advice', json_object('text', substr(error, instr(error, ' Open the original, or name it: ') + 1),
      'app', 'Open the original under Datasets, and try again.'))
    WHERE instr(error, ' Open the original, or name it: ') > 0;

  UPDATE datasets SET summary = json_set(summary, '$.noticeDetails', json((
    SELECT json_group_array(json(CASE
      WHEN value LIKE 'The features differ widely in scale%' THEN json_object('code', 'uneven-scales',
        'words', substr(value, 1, instr(value, ' Turn on ') - 1), 'advice', substr(value, instr(value, ' Turn on ') + 1))
      WHEN value LIKE 'The LIBSVM set%' THEN json_object('code', 'unexpected-size', 'words', value)
      ELSE json_object('words', value)
    END)) FROM json_each(summary, '$.notices'))));

  -- Version 0.2.0 gave a prox of zeros the reuse key of no prox. The runs that had one are known by their column.
  -- They are never shared again, not even from a sweep without a prox that has taken them.
  UPDATE runs SET conditions = NULL
    WHERE series_id IN (
      SELECT id FROM series WHERE experiment_id IN (
        SELECT experiment_id FROM sweeps WHERE NOT EXISTS (
          SELECT 1 FROM json_each(sweep, '$.problem.prox') WHERE value != 0 OR key IN ('lower', 'upper'))))
    AND EXISTS (SELECT 1 FROM traces WHERE run_id = coalesce(runs.holder_id, runs.id) AND metric = 'nonzeroWeights');

  -- Those versions also gave its shards the uid of no prox. A uid without a hyphen is a shard's, or was merged from shards.
  UPDATE experiments SET uid = 'zero-prox-' || uid WHERE instr(uid, '-') = 0 AND id IN (
    SELECT experiment_id FROM sweeps WHERE json_type(sweep, '$.problem.prox') = 'object' AND NOT EXISTS (
      SELECT 1 FROM json_each(sweep, '$.problem.prox') WHERE value != 0 OR key IN ('lower', 'upper')));

  -- A default name without its dataset and loss, for the list. Version 0.2 wrote "a9a, logistic, γ = 1.23e-4: 4 θ".
  ALTER TABLE experiments ADD COLUMN short_name TEXT;
  UPDATE experiments SET short_name = substr(rest, instr(rest, ': ') + 2) || penalties FROM (
    SELECT id AS named, substr(name, length(dataset) + 1) AS rest,
      CASE WHEN sweep ->> '$.problem.l2' = 1.0 / (facts ->> 'n') THEN ', γ = 1/n'
        WHEN sweep ->> '$.problem.l2' > 0 THEN printf(', γ = %.3g', sweep ->> '$.problem.l2') ELSE '' END ||
      iif(sweep ->> '$.problem.prox.l1' > 0, printf(', ℓ₁ = %.3g', sweep ->> '$.problem.prox.l1'), '') AS penalties
    FROM experiments JOIN sweeps ON experiment_id = id
    WHERE sweep ->> 'name' IS NULL AND loss IS NOT NULL AND instr(name, dataset || ', ' || substr(loss, 1, 5)) = 1
  ) WHERE id = named AND instr(rest, ': ') > 0;

  -- A study is a saved comparison, and the experiments that name it here. It is no foreign key, as saving replaces
  -- the comparison's row. Version 0.2 saved a study as consecutive experiments, by problem and at their best steps.
  ALTER TABLE experiments ADD COLUMN study_id INTEGER;
  UPDATE experiments SET study_id = study FROM (
    SELECT value AS member, min(comparisons.id) AS study FROM comparisons, json_each(comparison, '$.experiments')
    WHERE comparison ->> 'facet' = 'problem' AND comparison ->> 'bestSteps' AND (
      SELECT count(*) > 1 AND count(*) = max(value) - min(value) + 1 FROM json_each(comparison, '$.experiments'))
    GROUP BY value
  ) WHERE id = member;
  CREATE TRIGGER end_study AFTER DELETE ON experiments WHEN old.study_id IS NOT NULL BEGIN
    DELETE FROM comparisons WHERE id = old.study_id AND NOT EXISTS (
      SELECT 1 FROM json_each(comparison, '$.experiments') JOIN experiments ON experiments.id = value);
  END;
  `,
];
