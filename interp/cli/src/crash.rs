//! A panic is a fault of heddle's own. It reaches the user as a short message.

use std::backtrace::Backtrace;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe, Location};

/// The exit status after a panic: `EX_SOFTWARE`, which no verdict or rejection uses.
pub const INTERNAL_ERROR: u8 = 70;

const WANTS_BACKTRACE: &str = "HEDDLE_BACKTRACE";
/// A failed assertion may quote a whole program.
const LONGEST_REASON: usize = 200;

pub fn report_briefly() {
    panic::set_hook(Box::new(|panic| {
        let mut text = message(panic.payload_as_str().unwrap_or("no reason was given"), panic.location());
        if std::env::var_os(WANTS_BACKTRACE).is_some() {
            text += &format!("{panic}\n{}", Backtrace::force_capture());
        }
        let _nowhere_left_to_say_so = io::stderr().write_all(text.as_bytes());
    }));
}

/// `None` if the work panicked, which has then been reported.
pub fn survive<T>(work: impl FnOnce() -> T) -> Option<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).ok()
}

fn message(reason: &str, place: Option<&Location>) -> String {
    let reason: String = reason.lines().next().unwrap_or_default().chars().take(LONGEST_REASON).collect();
    let place = place.map(|place| format!(" ({}:{})", place.file(), place.line())).unwrap_or_default();
    format!(
        "heddle: internal error: {reason}{place}\n  \
         This is a bug in heddle, and not in your program. Please report it; {WANTS_BACKTRACE}=1 shows more.\n"
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_survived_and_told_in_two_lines() {
        assert_eq!((survive(|| 1), survive(|| -> u8 { panic!("on purpose") })), (Some(1), None));
        let text = message(&"a long reason\n".repeat(50), Some(Location::caller()));
        assert!(text.starts_with("heddle: internal error: a long reason (") && text.contains("crash.rs"), "{text}");
        assert_eq!(text.lines().count(), 2);
    }
}
