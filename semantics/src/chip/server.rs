//! A cache or a memory controller, as something that serves one request at a time.

use std::collections::VecDeque;
use std::ops::Range;

use super::Cycles;

/// Older busy periods are forgotten.
const REMEMBERED_PERIODS: usize = 64;

/// First come, first served.
///
/// The simulator follows each access to its end before it starts the next, so it may hear of a request after one that
/// arrives later. The server therefore keeps a calendar, and such a request takes the first gap that is long enough.
#[derive(Clone, Debug, Default)]
pub struct Server {
    /// In order, and apart from each other.
    busy: VecDeque<Range<Cycles>>,
}

impl Server {
    /// When the request's turn begins.
    pub fn admit(&mut self, arrival: Cycles, service: Cycles) -> Cycles {
        let mut next = self.busy.len() - self.busy.iter().rev().take_while(|period| period.end > arrival).count();
        let mut start = arrival;
        while let Some(period) = self.busy.get(next).filter(|period| period.start < start + service) {
            start = period.end;
            next += 1;
        }
        match next.checked_sub(1).map(|previous| &mut self.busy[previous]) {
            Some(previous) if previous.end == start => previous.end += service,
            _ => self.busy.insert(next, start..start + service),
        }
        if self.busy.len() > REMEMBERED_PERIODS {
            self.busy.pop_front();
        }
        start
    }
}
