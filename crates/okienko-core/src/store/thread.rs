//! The thread that owns the connection, so that no async task ever waits on the disk.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    path::{Path, PathBuf},
    pin::Pin,
    sync::mpsc,
    task::{Context, Poll},
    thread::{self, JoinHandle},
    time::Duration,
};

use rusqlite::{Connection, MAIN_DB, TransactionBehavior, params};
use tokio::sync::oneshot;
use zeroize::Zeroizing;

use super::{
    exit,
    handles::{Reader, Writer},
    migrations,
};
use crate::base::{Cause, Result};

/// How long another process may keep the database busy.
const PATIENCE: Duration = Duration::from_secs(15);

type Request = Box<dyn FnOnce(&mut Connection) + Send>;

pub(crate) struct Store {
    /// Missing only while the store is being dropped.
    running: Option<(mpsc::Sender<Request>, JoinHandle<()>)>,
}

/// The result of a request. The request is carried out even if this is dropped.
#[must_use]
pub(crate) struct Reply<T>(oneshot::Receiver<Result<T>>);

impl Store {
    /// Opens or creates the database, and migrates it. One from a newer version is refused untouched.
    pub(crate) fn open(path: &Path, key: &[u8]) -> Result<Self> {
        let _busy = exit::postpone();

        let connection = Connection::open(path)?;
        connection.execute_batch(&format!(
            "PRAGMA key = \"{}\"; PRAGMA cipher_log_level = NONE;",
            *raw_key(key)
        ))?;
        if connection.is_readonly(MAIN_DB)? {
            let path = path.display().to_string();
            return Err(Cause::CannotWrite { path }.into());
        }
        connection.busy_timeout(PATIENCE)?;

        Self::start(connection)
    }

    pub(crate) fn in_memory() -> Result<Self> {
        let _busy = exit::postpone();
        Self::start(Connection::open_in_memory()?)
    }

    pub(crate) fn read<T: Send + 'static>(
        &self,
        read: impl FnOnce(&Reader<'_>) -> Result<T> + Send + 'static,
    ) -> Reply<T> {
        self.send(|connection| {
            let transaction = connection.transaction()?;
            read(&Reader { sql: &transaction })
        })
    }

    /// One transaction, which is on disk before the reply comes.
    pub(crate) fn write<T: Send + 'static>(
        &self,
        write: impl FnOnce(&Writer<'_>) -> Result<T> + Send + 'static,
    ) -> Reply<T> {
        self.send(|connection| {
            let transaction =
                connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
            let value = write(&Writer::new(&transaction))?;

            transaction.commit()?;
            Ok(value)
        })
    }

    /// Writes a consistent copy under another key.
    pub(crate) fn copy_to(&self, path: PathBuf, key: &[u8]) -> Reply<()> {
        let key = raw_key(key);

        self.send(move |connection| {
            let attach = "ATTACH ?1 AS copy KEY ?2";
            connection.execute(attach, params![path.to_string_lossy(), *key])?;

            let set_version = format!("PRAGMA copy.user_version = {}", migrations::CURRENT_FORMAT);
            let copied = connection
                .query_row("SELECT sqlcipher_export('copy')", [], |_| Ok(()))
                .and_then(|()| connection.execute_batch(&set_version));

            connection.execute_batch("DETACH copy")?;
            Ok(copied?)
        })
    }

    fn start(mut connection: Connection) -> Result<Self> {
        migrations::prepare(&mut connection)?;

        let (sender, requests) = mpsc::channel();
        let thread = thread::Builder::new()
            .name("store".into())
            .spawn(move || serve(connection, &requests))
            .map_err(|error| Cause::Internal.detail(error))?;

        Ok(Self {
            running: Some((sender, thread)),
        })
    }

    fn send<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut Connection) -> Result<T> + Send + 'static,
    ) -> Reply<T> {
        let (answer, reply) = oneshot::channel();
        let request = move |connection: &mut Connection| {
            let _ = answer.send(work(connection));
        };

        // A request that cannot be delivered drops `answer`, which fails the reply.
        if let Some((requests, _)) = &self.running {
            let _ = requests.send(Box::new(request));
        }
        Reply(reply)
    }
}

/// Waits for the requests that were sent, and for the file to be closed.
impl Drop for Store {
    fn drop(&mut self) {
        let Some((requests, store_thread)) = self.running.take() else {
            return;
        };
        drop(requests);

        // A request may have held the last reference to the store.
        if store_thread.thread().id() != thread::current().id() {
            let _ = store_thread.join();
        }
    }
}

impl<T> Reply<T> {
    /// Blocks, and so panics on an async thread.
    pub(crate) fn wait(self) -> Result<T> {
        self.0.blocking_recv().map_err(|_| Cause::Internal)?
    }
}

impl<T> Future for Reply<T> {
    type Output = Result<T>;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Result<T>> {
        let answer = Pin::new(&mut self.0).poll(context);
        answer.map(|answer| answer.map_err(|_| Cause::Internal)?)
    }
}

fn serve(mut connection: Connection, requests: &mpsc::Receiver<Request>) {
    for request in requests {
        let _busy = exit::postpone();
        // A panic rolls its transaction back and fails its own reply. The store goes on.
        let _ = catch_unwind(AssertUnwindSafe(|| request(&mut connection)));
    }

    let _busy = exit::postpone();
    drop(connection);
}

/// SQLCipher's spelling of a key that needs no derivation.
fn raw_key(key: &[u8]) -> Zeroizing<String> {
    Zeroizing::new(format!("x'{}'", hex::encode(key)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::format::RECOVERY_CODE_HASH;

    #[test]
    fn a_store_is_unreadable_without_its_key_and_refused_untouched_when_newer() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("db");
        let store = Store::open(&path, &[1; 32]).unwrap();
        let write = store.write(|db| {
            db.set(&RECOVERY_CODE_HASH, &"80010199914".into())?;
            db.run_sql("PRAGMA user_version = 999")
        });
        write.wait().unwrap();
        drop(store);

        let before = std::fs::read(&path).unwrap();
        let refusal = |key: u8| {
            Store::open(&path, &[key; 32])
                .err()
                .unwrap()
                .cause()
                .clone()
        };

        assert!(memchr::memmem::find(&before, b"80010199914").is_none());
        assert_eq!(refusal(2), Cause::StoreDamaged);
        assert_eq!(refusal(1), Cause::StoreFromNewerVersion);
        assert_eq!(std::fs::read(&path).unwrap(), before);
    }

    #[test]
    fn a_request_that_panics_changes_nothing_and_the_store_goes_on() {
        let store = Store::in_memory().unwrap();

        let panicked = store.write::<()>(|db| {
            db.set(&RECOVERY_CODE_HASH, &"half".into())?;
            panic!("on purpose")
        });

        assert_eq!(*panicked.wait().unwrap_err().cause(), Cause::Internal);
        assert_eq!(
            store.read(|db| db.get(&RECOVERY_CODE_HASH)).wait().unwrap(),
            None
        );
    }
}
