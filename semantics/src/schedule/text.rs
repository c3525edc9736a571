//! Reading and writing the formats. A schedule has at most 20 million equal moves in a row, and no other limit.

use super::cursor::Choice;
use super::{Aim, Schedule, ScheduleError};
use crate::fault::FaultKind;
use crate::model::{Delays, Fences, MachineKind, Model};
use std::fmt::{self, Write};

impl fmt::Display for Choice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Choice::Step { thread } => write!(formatter, "{thread}"),
            Choice::StaleRead { thread, copy } => write!(formatter, "{thread}c{copy}"),
            Choice::Choose { thread, index } => write!(formatter, "{thread}k{index}"),
            Choice::Drain { thread, entry: 0 } => write!(formatter, "{thread}d"),
            Choice::Drain { thread, entry } => write!(formatter, "{thread}d{entry}"),
            Choice::Promise { thread, write } => write!(formatter, "{thread}p{write}"),
            Choice::Deadlock => formatter.write_str("b"),
            Choice::Loop => formatter.write_str("l"),
        }
    }
}

impl Schedule {
    pub(super) fn moves_as_text(&self) -> String {
        let mut text = String::with_capacity(4 * self.runs.len());
        for (choice, count) in &self.runs {
            _ = if *count > 1 { write!(text, "{choice}x{count}.") } else { write!(text, "{choice}.") };
        }
        text.pop();
        text
    }
}

impl fmt::Display for Schedule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Model { machine, fences, delays, .. } = self.model;
        let (version, moves) = (if self.is_v1() { "v1" } else { "v2" }, self.moves_as_text());
        write!(
            formatter,
            "{version}:{}:{}:{}:{moves}:{:04x}",
            machine.name(),
            fences.name(),
            delays.name(),
            self.check
        )?;
        match &self.aim {
            Aim::Unrecorded => return Ok(()),
            Aim::Nowhere => formatter.write_str(":partial")?,
            Aim::Outcome(digest) => write!(formatter, ":outcome-{digest:08x}")?,
            Aim::Fault { kind, digest, culprits } => {
                write!(formatter, ":{}", kind.name())?;
                culprits.iter().try_for_each(|thread| write!(formatter, ".{thread}"))?;
                write!(formatter, "-{digest:08x}")?;
            }
        }
        write!(formatter, "-{:04x}", self.seal)
    }
}

fn parse_run(text: &str) -> Option<(Choice, usize)> {
    /// No search goes deeper, and a damaged count must not spin a loop for hours.
    const LONGEST_RUN: usize = 20_000_000;
    let (choice, count) = text.split_once('x').unwrap_or((text, "1"));
    let choice = match (choice, choice.split_once('c'), choice.split_once('d')) {
        _ if let Some((thread, index)) = choice.split_once('k') => {
            Choice::Choose { thread: thread.parse().ok()?, index: index.parse().ok()? }
        }
        _ if let Some((thread, write)) = choice.split_once('p') => {
            Choice::Promise { thread: thread.parse().ok()?, write: write.parse().ok()? }
        }
        ("b", ..) => Choice::Deadlock,
        ("l", ..) => Choice::Loop,
        (_, Some((thread, copy)), _) => Choice::StaleRead { thread: thread.parse().ok()?, copy: copy.parse().ok()? },
        (.., Some((thread, ""))) => Choice::Drain { thread: thread.parse().ok()?, entry: 0 },
        (.., Some((thread, entry))) => Choice::Drain { thread: thread.parse().ok()?, entry: entry.parse().ok()? },
        _ => Choice::Step { thread: choice.parse().ok()? },
    };
    Some((choice, count.parse().ok().filter(|count| (1..=LONGEST_RUN).contains(count))?))
}

/// The aim and the seal.
fn parse_aim(text: &str) -> Option<(Aim, u16)> {
    let (aim, seal) = text.rsplit_once('-')?;
    let aim = match aim.split_once('-') {
        None => (aim == "partial").then_some(Aim::Nowhere)?,
        Some(("outcome", digest)) => Aim::Outcome(u32::from_str_radix(digest, 16).ok()?),
        Some((fault, digest)) => {
            let mut words = fault.split('.');
            let name = words.next()?;
            Aim::Fault {
                kind: FaultKind::ALL.into_iter().find(|kind| kind.name() == name)?,
                digest: u32::from_str_radix(digest, 16).ok()?,
                culprits: words.map(|thread| thread.parse().ok()).collect::<Option<_>>()?,
            }
        }
    };
    Some((aim, u16::from_str_radix(seal, 16).ok()?))
}

impl std::str::FromStr for Schedule {
    type Err = ScheduleError;

    fn from_str(text: &str) -> Result<Schedule, ScheduleError> {
        let malformed = |part: &str| ScheduleError::Malformed(part.to_owned());
        let fields: Vec<&str> = text.trim().split(':').collect();
        let (machine, fences, delays, moves, check, (aim, seal)) = match fields[..] {
            ["v1", machine, fences, delays, moves, check] => {
                (machine, fences, delays, moves, check, (Aim::Unrecorded, 0))
            }
            ["v2", machine, fences, delays, moves, check, aim] => {
                (machine, fences, delays, moves, check, parse_aim(aim).ok_or_else(|| malformed(aim))?)
            }
            [version, ..]
                if version.strip_prefix('v').and_then(|it| it.parse::<u32>().ok()).is_some_and(|it| it > 2) =>
            {
                return Err(ScheduleError::UnknownVersion(version.into()));
            }
            _ => return Err(malformed(text)),
        };
        let machine = MachineKind::named(machine).ok_or_else(|| malformed(machine))?;
        let fences = Fences::ALL.into_iter().find(|policy| policy.name() == fences).ok_or_else(|| malformed(fences))?;
        let delays = Delays::ALL.into_iter().find(|rule| rule.name() == delays).ok_or_else(|| malformed(delays))?;
        let runs = moves.split_terminator('.').map(|run| parse_run(run).ok_or_else(|| malformed(run)));
        Ok(Schedule {
            model: Model { delays, serves_in_turn: aim != Aim::Unrecorded, ..Model::new(machine, fences) },
            runs: runs.collect::<Result<_, _>>()?,
            check: u16::from_str_radix(check, 16).map_err(|_| malformed(check))?,
            aim,
            seal,
        })
    }
}
