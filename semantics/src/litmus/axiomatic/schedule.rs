//! An execution as text that another process can replay, such as `ax1:arm:1r1.0w1.0w3.1r0`.
//!
//! After the format's version and the model come the accesses, in the order in which they take effect. Each is a
//! thread, `r` or `w`, and the place of the instruction in its thread, counted from 0. A write goes to memory. A read
//! returns its thread's last write to the location if that has not taken effect yet, and else what memory holds.

use super::relation::members;
use super::search::Execution;
use super::witness::Witness;
use crate::schedule::ScheduleError;
use std::fmt;
use std::str::FromStr;

const VERSION: &str = "ax1";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    /// `arm` or `riscv`.
    pub model: String,
    turns: Vec<Turn>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Turn {
    thread: usize,
    is_write: bool,
    instruction: usize,
}

impl Order {
    /// Whether a schedule is in some version of this format.
    pub fn is_meant_by(text: &str) -> bool {
        text.starts_with("ax")
    }

    pub(super) fn of(model: &str, witness: &Witness) -> Order {
        let turns = witness.accesses.iter().map(|access| Turn {
            thread: access.thread,
            is_write: access.written.is_some(),
            instruction: access.instruction,
        });
        Order { model: model.to_owned(), turns: turns.collect() }
    }

    /// Whether the accesses may be made in this order, and that gives that execution.
    pub(super) fn gives(&self, execution: &Execution) -> bool {
        let graph = execution.graph;
        // An instruction in a loop has several accesses, which take effect in program order.
        let mut times = vec![None; graph.events.len()];
        for (time, turn) in self.turns.iter().enumerate() {
            let is_meant = |at: usize| {
                let (thread, event) = graph.events[at];
                let found = Turn { thread, is_write: event.stored.is_some(), instruction: event.instruction };
                found == *turn && event.location.is_some() && times[at].is_none()
            };
            let Some(at) = (0..times.len()).find(|&at| is_meant(at)) else { return false };
            times[at] = Some(time);
        }
        let required = graph.union(execution.local);
        let is_kept = |first: usize| members(required.after(first)).all(|second| times[first] < times[second]);
        self.turns.len() == graph.accesses.count_ones() as usize
            && members(graph.accesses).all(is_kept)
            && execution.histories.iter().all(|history| {
                let is_seen =
                    |write: usize, read: usize| times[write] < times[read] || graph.program_order.has(write, read);
                let seen =
                    |read| history.writes.iter().rposition(|&write| is_seen(write, read)).map_or(0, |last| last + 1);
                history.writes.is_sorted_by_key(|&write| times[write])
                    && history.reads.iter().all(|&(read, count)| seen(read) == count)
            })
    }
}

impl fmt::Display for Order {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{VERSION}:{}:", self.model)?;
        for (position, Turn { thread, is_write, instruction }) in self.turns.iter().enumerate() {
            let (separator, letter) = (if position == 0 { "" } else { "." }, if *is_write { 'w' } else { 'r' });
            write!(formatter, "{separator}{thread}{letter}{instruction}")?;
        }
        Ok(())
    }
}

impl FromStr for Order {
    type Err = ScheduleError;

    fn from_str(text: &str) -> Result<Order, ScheduleError> {
        let malformed = |part: &str| ScheduleError::Malformed(part.to_owned());
        let turn = |part: &str| {
            let (thread, instruction) = part.split_once(['r', 'w'])?;
            Some(Turn {
                thread: thread.parse().ok()?,
                is_write: part.contains('w'),
                instruction: instruction.parse().ok()?,
            })
        };
        match text.trim().split(':').collect::<Vec<_>>()[..] {
            [VERSION, model @ ("arm" | "riscv"), turns] => {
                let turns = turns.split_terminator('.').map(|part| turn(part).ok_or_else(|| malformed(part)));
                Ok(Order { model: model.to_owned(), turns: turns.collect::<Result<_, _>>()? })
            }
            [version, _, ..] if version != VERSION => Err(ScheduleError::UnknownVersion(version.to_owned())),
            _ => Err(malformed(text)),
        }
    }
}
