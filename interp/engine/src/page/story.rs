//! One execution, as the page tells it.

use super::frames::{self, Frame};
use crate::explain::columns::Layout;
use heddle_semantics::trace::cycle::{self, Link};
use heddle_semantics::trace::{ThreadInfo, Trace};
use serde::Serialize;

#[derive(Serialize)]
pub struct Story {
    threads: Vec<ThreadInfo>,
    /// The main thread of a litmus test is not in its source.
    hides_main: bool,
    frames: Vec<Frame>,
    /// Why no interleaving gives this execution. It is empty if one does.
    cycle: Vec<Link>,
}

impl Story {
    pub fn of(layout: &Layout, is_sequential: Option<bool>) -> Story {
        let Trace { threads, .. } = layout.trace;
        Story {
            threads: threads.clone(),
            hides_main: layout.hides_main,
            frames: frames::of(layout),
            cycle: if is_sequential == Some(true) { Vec::new() } else { cycle::shortest(layout.trace) },
        }
    }
}
