//! SQLCipher's exit handler frees its keys and memory, even under a thread that is using a store.

use std::sync::{PoisonError, RwLock, RwLockReadGuard};

use crate::base::files;

static STORES_IN_USE: RwLock<()> = RwLock::new(());

/// Ends a process whose other threads may still be at work, once no transaction is open.
pub fn exit(status: i32) -> ! {
    let _alone = STORES_IN_USE.write();

    files::remove_open_drafts();
    std::process::exit(status)
}

/// Holds [`exit`] back. Never take it twice on one thread, because a waiting exit blocks the second.
pub(super) fn postpone() -> RwLockReadGuard<'static, ()> {
    STORES_IN_USE.read().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::{env, path::Path, process::Command, sync::mpsc, thread, time::Duration};

    use super::exit;
    use crate::store::{format::RECOVERY_CODE_HASH, thread::Store};

    const KEY: &[u8] = &[1; 32];

    fn exit_during_a_write(path: &Path) -> ! {
        let store = Store::open(path, KEY).unwrap();
        let (begin, begun) = mpsc::channel();

        let _writing = store.write(move |db| {
            begin.send(()).unwrap();
            thread::sleep(Duration::from_millis(200));
            db.set(&RECOVERY_CODE_HASH, &"finished".into())
        });

        begun.recv().unwrap();
        exit(7)
    }

    #[test]
    fn an_exit_waits_for_another_threads_transaction() {
        if let Some(path) = env::var_os("STORE_TO_EXIT_WITH") {
            exit_during_a_write(path.as_ref());
        }
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("db");

        let mut this_test = Command::new(env::current_exe().unwrap());
        this_test
            .arg("an_exit_waits_for")
            .env("STORE_TO_EXIT_WITH", &path);
        assert_eq!(this_test.output().unwrap().status.code(), Some(7));

        let store = Store::open(&path, KEY).unwrap();
        let written = store.read(|db| db.get(&RECOVERY_CODE_HASH)).wait().unwrap();
        assert_eq!(written.as_deref(), Some("finished"));
    }
}
