//! Format 2: open entries, a row for each document of a bulk change, and the post that owns each
//! piece of work. A row that cannot be read is left as it is.

use rusqlite::{Connection, OptionalExtension, Result, params};
use serde_json::{Value, json};

const NEW_TABLES: &str = "
    -- Jobs that have begun and have no result yet. `process` names the lock of whoever runs one.
    CREATE TABLE open_entries (id TEXT PRIMARY KEY, process TEXT NOT NULL, value TEXT NOT NULL) STRICT;

    CREATE TABLE bulk_rows (
      job INTEGER NOT NULL,
      position INTEGER NOT NULL,
      list_row INTEGER NOT NULL,
      unique_id TEXT NOT NULL,
      patient TEXT,
      state TEXT NOT NULL,
      problem TEXT,
      PRIMARY KEY (job, position)
    ) STRICT;
    CREATE INDEX bulk_rows_by_document ON bulk_rows (unique_id);
";

const FINISHING: &str = "
    UPDATE bulk_rows AS older SET state = 'superseded', problem = NULL
    WHERE state IN ('waiting', 'failed') AND EXISTS (
      SELECT 1 FROM bulk_rows AS newer
      WHERE newer.unique_id = older.unique_id AND newer.job > older.job
      AND (SELECT kind FROM work WHERE id = newer.job) = (SELECT kind FROM work WHERE id = older.job)
    );

    INSERT INTO records
    SELECT replace(name, 'repositories.', 'last_repository.'), json_quote(json_extract(value, '$.last_used'))
    FROM records WHERE name LIKE 'repositories.%' AND json_valid(value);

    DROP INDEX work_by_kind;
    ALTER TABLE work DROP COLUMN owner;
    CREATE INDEX work_by_kind ON work (kind);
";

pub(super) fn migrate(sql: &Connection) -> Result<()> {
    sql.execute_batch(NEW_TABLES)?;

    for (id, login, mut order) in work_of_kind(sql, "report_order")? {
        order["owner"] = owner(sql, &login, order["user"].as_str())?;
        order["sends"] = json!(u32::from(order["stage"]["stage"] != "unsent"));
        save(sql, id, &order)?;
    }

    for (id, login, mut bulk) in work_of_kind(sql, "availability")? {
        add_bulk_rows(sql, id, &bulk["items"].take())?;
        bulk["owner"] = owner(sql, &login, None)?;
        save(sql, id, &bulk)?;
    }

    sql.execute_batch(FINISHING)
}

/// Each with its id and its owner's login.
fn work_of_kind(sql: &Connection, kind: &str) -> Result<Vec<(i64, String, Value)>> {
    let mut query = sql.prepare("SELECT id, owner, value FROM work WHERE kind LIKE ?1 || '.%'")?;

    let mut work = Vec::new();
    for row in query.query_map([kind], |row| row.try_into())? {
        let (id, login, json): (i64, String, String) = row?;
        if let Ok(value @ Value::Object(_)) = serde_json::from_str(&json) {
            work.push((id, login, value));
        }
    }
    Ok(work)
}

fn save(sql: &Connection, id: i64, work: &Value) -> Result<()> {
    sql.execute(
        "UPDATE work SET value = ?2 WHERE id = ?1",
        params![id, work.to_string()],
    )?;
    Ok(())
}

/// The person's post with this id, or their first, which is the one that they sign in to.
fn owner(sql: &Connection, login: &str, id: Option<&str>) -> Result<Value> {
    let member: Option<String> = sql
        .query_row(
            "SELECT member FROM staff WHERE login = ?1",
            [login],
            |row| row.get(0),
        )
        .optional()?;
    let member: Value = serde_json::from_str(&member.unwrap_or_default()).unwrap_or_default();

    let mut posts = member["posts"].as_array().into_iter().flatten();
    let post = posts
        .find(|post| id.is_none_or(|id| post["id"] == id))
        .unwrap_or(&Value::Null);

    Ok(json!({
        "login": login,
        "role": post["role"].as_str().unwrap_or_default(),
        "id": id.or(post["id"].as_str()).unwrap_or_default(),
        "workplace": post["workplace"],
        "acting_for": null,
    }))
}

/// Format 1 has pairs of an item and its outcome: `"waiting"`, `"done"` or `{"failed": problem}`.
fn add_bulk_rows(sql: &Connection, job: i64, items: &Value) -> Result<()> {
    let mut insert = sql.prepare("INSERT INTO bulk_rows VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7)")?;

    for (position, pair) in (0u32..).zip(items.as_array().into_iter().flatten()) {
        let item = &pair[0];
        let outcome = &pair[1];

        insert.execute(params![
            job,
            position,
            item["row"].as_i64().unwrap_or_default(),
            item["unique_id"].as_str().unwrap_or_default(),
            item["patient"].as_str(),
            outcome.as_str().unwrap_or("failed"),
            outcome.get("failed").map(Value::to_string),
        ])?;
    }
    Ok(())
}
