//! Keeps one program from holding up a command, or the programs after it.

use crate::Engine;
use crate::failure::Failure;
use crate::watch::Cancellation;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

const BETWEEN_LOOKS: Duration = Duration::from_millis(50);
/// Work that has been told to stop gets this long in which to notice.
const PATIENCE: Duration = Duration::from_millis(1_000);

/// Does the work on one program on a thread of its own, where the host has threads. One step of it, such as a product
/// of huge integers, may take minutes and cannot be stopped. It is then left behind, and the result is why.
pub fn guarded<T: Send + 'static>(
    engine: &Engine,
    work: impl FnOnce(&Engine) -> T + Send + 'static,
) -> Result<T, Cancellation> {
    let engine = engine.for_one_program();
    let ((sender, receiver), worker) = (mpsc::channel(), engine.clone());
    let job = move || drop(sender.send(catch_unwind(AssertUnwindSafe(|| work(&worker)))));
    let finished = match engine.host.spawn(Box::new(job)) {
        Err(job) => {
            job();
            receiver.try_recv().expect("the job has been done")
        }
        Ok(()) => {
            let mut told_at = None;
            loop {
                match (receiver.recv_timeout(BETWEEN_LOOKS), engine.unheeded_cancellation()) {
                    (Ok(finished), _) => break finished,
                    (Err(RecvTimeoutError::Disconnected), _) => panic!("a search ended with no answer"),
                    (_, None) => told_at = None,
                    (_, Some(why)) if engine.now() >= *told_at.get_or_insert(engine.now()) + PATIENCE => {
                        engine.host.progress(None);
                        return Err(why);
                    }
                    (_, Some(_)) => {}
                }
            }
        }
    };
    Ok(finished.unwrap_or_else(|panic| resume_unwind(panic)))
}

/// Among many files, a panic is only that file's failure. The panic hook has reported it.
pub fn surviving<T>(file: &str, work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    let failed = |_| Err(Failure::Message(format!("{file}: an internal error of heddle stopped its search")));
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(failed)
}
