//! Bringing a database up to the present format. Its `user_version` is its format's number.
//!
//! A released migration is never edited, and imports no type that can change: it works on SQL and
//! plain JSON.

mod to_2;

use rusqlite::{Connection, TransactionBehavior};

use crate::base::{Cause, Result};

type Migration = fn(&Connection) -> rusqlite::Result<()>;

const MIGRATIONS: [Migration; 2] = [to_1, to_2::migrate];

pub(super) const CURRENT_FORMAT: usize = MIGRATIONS.len();

/// Sets a new connection up. All the migrations that it needs are one transaction.
pub(super) fn prepare(connection: &mut Connection) -> Result<()> {
    // First, so that a newer database is refused before anything is written to it.
    let is_current = format_of(connection)? == CURRENT_FORMAT;
    connection.execute_batch(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA temp_store = MEMORY;",
    )?;
    if is_current {
        return Ok(());
    }

    // Another process may have migrated it meanwhile, so the format is read again.
    let transaction = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
    for migrate in &MIGRATIONS[format_of(&transaction)?..] {
        migrate(&transaction)?;
    }
    transaction.execute_batch(&format!("PRAGMA user_version = {CURRENT_FORMAT}"))?;

    Ok(transaction.commit()?)
}

fn format_of(connection: &Connection) -> Result<usize> {
    let format: u32 = connection.pragma_query_value(None, "user_version", |row| row.get(0))?;

    if format as usize > CURRENT_FORMAT {
        return Err(Cause::StoreFromNewerVersion.into());
    }
    Ok(format as usize)
}

fn to_1(connection: &Connection) -> rusqlite::Result<()> {
    connection.execute_batch(include_str!("to_1.sql"))
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::store::{
        bulk_rows::RowState,
        format::{BulkChange, EnvironmentKind::Custom, Order, last_repository},
        handles::Reader,
    };

    fn migrated(work: &[(&str, Value)]) -> Connection {
        let mut sql = Connection::open_in_memory().unwrap();
        to_1(&sql).unwrap();

        let post =
            |role, id| json!({"role": role, "id": id, "workplace": null, "workplace_name": null});
        let member = json!({"login": "a", "given_name": "A", "family_name": "Testowa", "admin": true,
            "disabled": false, "posts": [post("LEK", "1.2:1"), post("PADM", "1.3:2")]});
        sql.execute(
            "INSERT INTO staff VALUES ('a', ?1, '')",
            [member.to_string()],
        )
        .unwrap();
        let repositories = json!({"own": [], "address_book": {}, "last_used": "1.2.3"});
        sql.execute(
            "INSERT INTO records VALUES ('repositories.custom', ?1)",
            [repositories.to_string()],
        )
        .unwrap();
        for (kind, value) in work {
            let insert = "INSERT INTO work (kind, owner, value) VALUES (?1, 'a', ?2)";
            sql.execute(insert, [format!("{kind}.custom"), value.to_string()])
                .unwrap();
        }

        sql.execute_batch("PRAGMA user_version = 1").unwrap();
        prepare(&mut sql).unwrap();
        sql
    }

    fn bulk(rows: &[(&str, Value)]) -> (&'static str, Value) {
        let item = |(id, outcome): &(&str, Value)| json!([{"row": 2, "unique_id": id, "patient": null}, outcome]);
        let items: Vec<_> = rows.iter().map(item).collect();

        (
            "availability",
            json!({"availability": "offline", "items": items, "tasks": [], "problem": null}),
        )
    }

    #[test]
    fn an_old_bulk_change_keeps_its_outcomes_and_cannot_undo_a_newer_one() {
        let failure = json!({"code": "P1-05", "facts": {"status": "503"}, "detail": null});
        let older = [
            ("1.2.3^1", json!("done")),
            ("1.2.3^2", json!({"failed": failure})),
            ("1.2.3^3", json!("waiting")),
            ("1.2.3^4", json!("waiting")),
        ];
        let sql = migrated(&[bulk(&older), bulk(&[("1.2.3^4", json!("done"))])]);
        let db = Reader { sql: &sql };

        let states: Vec<_> = db
            .bulk_rows(1)
            .unwrap()
            .into_iter()
            .map(|row| row.state)
            .collect();
        let failed = RowState::Failed(Some(serde_json::from_value(failure).unwrap()));
        assert!(
            states
                == [
                    RowState::Done,
                    failed,
                    RowState::Waiting,
                    RowState::Superseded
                ]
        );
        assert_eq!(
            db.work::<BulkChange>(Custom, 1)
                .unwrap()
                .unwrap()
                .owner
                .role,
            "LEK"
        );
        assert_eq!(
            db.note(&last_repository(Custom)).unwrap().as_deref(),
            Some("1.2.3")
        );
    }

    #[test]
    fn an_old_order_stays_with_its_post_and_an_unreadable_row_stops_nothing() {
        let order = json!({"key": "k", "user": "1.3:2", "name": "Raport", "personal_data": false,
            "request": {"code": "R", "format": "CSV", "values": {}}, "folder": "/raporty",
            "placed_at": "2026-12-01T10:00:00Z", "stage": {"stage": "cancelled"}, "problem": null});
        let sql = migrated(&[
            ("report_order", json!("?")),
            ("availability", json!(7)),
            ("report_order", order),
        ]);
        let db = Reader { sql: &sql };

        let orders = db.all_work::<Order>(Custom).unwrap();
        assert_eq!(orders.len(), 1);
        assert_eq!(
            (
                orders[0].1.owner.login.as_str(),
                orders[0].1.owner.role.as_str()
            ),
            ("a", "PADM")
        );
        assert_eq!(db.unreadable_rows().unwrap(), 2);
    }
}
