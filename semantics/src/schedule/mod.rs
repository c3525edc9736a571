//! Schedules as text that another process can replay, such as `v2:tso:none:any:0x4.1x2.0.1d.0:5c1e:outcome-9f3a61c2-77ab`.
//!
//! The fields are the format's version, the machine, the fence policy, when delays end, the moves, a check on the kinds
//! of step that the moves made, and the aim. Threads are numbered in order of creation.
//!
//! | move | meaning |
//! |---|---|
//! | `1`, `1x3` | thread 1 takes a step; three steps |
//! | `1c0` | thread 1 reads its oldest stale copy |
//! | `1k2` | thread 1 gets the third of the values that it may choose from |
//! | `1d`, `1d2` | thread 1's oldest buffered write reaches memory; its third oldest does |
//! | `1p0` | the first write that thread 1 can get to reaches memory early |
//! | `b` | every thread is blocked |
//! | `l` | the rest is a loop |
//!
//! The aim is `outcome` or a kind of fault with its threads, a digest of the outcome or of the fault's name, and a seal
//! over the source and the moves. Moves count the library's steps, which a later release may change. If they no longer
//! fit although the seal is whole, [`adapt`] finds new ones with the same aim.
//!
//! `v1` has no aim and no `k`. It is replayed with the steps and the order of service that its release had.

mod adapt;
mod cursor;
mod text;

pub(crate) use cursor::threads_in_order;

use crate::explore::rules_out;
use crate::fault::{Fault, FaultKind, first_violation};
use crate::model::Model;
use crate::program::{Chance, Ending};
use crate::state::{Path, State};
use crate::step::Stepper;
use cursor::{Choice, Cursor};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule {
    pub model: Model,
    /// Each choice, and how many times it is made in a row.
    runs: Vec<(Choice, usize)>,
    check: u16,
    aim: Aim,
    seal: u16,
}

/// What a schedule leads to.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Aim {
    /// The end of the program, in a `v1` schedule.
    Unrecorded,
    /// It stops midway.
    Nowhere,
    Outcome(u32),
    Fault {
        kind: FaultKind,
        digest: u32,
        culprits: Vec<usize>,
    },
}

/// A schedule as this program runs it.
#[derive(Clone, Debug)]
pub struct Replay {
    pub path: Path,
    pub fault: Option<Fault>,
    /// The library has changed, and these are other moves with the same aim.
    pub was_adapted: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ScheduleError {
    /// This part is not in the format.
    Malformed(String),
    UnknownVersion(String),
    /// This move, counted from 1, is not one that the program offers.
    CannotMove {
        position: usize,
        choice: String,
    },
    /// The moves ran out before the program ended, or closed its loop.
    EndsEarly,
    /// The moves can be made, but they are other kinds of step than were recorded.
    OtherProgram,
    /// The moves can be made, but the fault that they led to does not follow.
    FaultIsGone(FaultKind),
}

impl fmt::Display for ScheduleError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MISFIT: &str = "the schedule does not fit this program";
        match self {
            ScheduleError::Malformed(part) => write!(formatter, "this is not a schedule: `{part}` cannot be read"),
            ScheduleError::UnknownVersion(version) => {
                write!(formatter, "the schedule has format version `{version}`, and only `v1` and `v2` are known")
            }
            ScheduleError::CannotMove { position, choice } => {
                write!(formatter, "{MISFIT}: move {position}, `{choice}`, cannot be made")
            }
            ScheduleError::FaultIsGone(kind) => {
                write!(formatter, "{MISFIT}: its moves can be made, but lead to no fault of the kind `{}`", kind.name())
            }
            ScheduleError::EndsEarly => write!(formatter, "{MISFIT}: it stops before the program does"),
            ScheduleError::OtherProgram => write!(formatter, "{MISFIT}: it was recorded from different steps"),
        }
    }
}

/// FNV-1a, which is part of the format.
pub fn digest(bytes: impl IntoIterator<Item = u8>) -> u32 {
    bytes.into_iter().fold(0x811c_9dc5, |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

fn outcome_digest(stdout: &[u8], ending: &Ending) -> u32 {
    digest(String::from_utf8_lossy(stdout).bytes().chain([0]).chain(ending.to_string().bytes()))
}

impl Schedule {
    /// Writes down a path of an interned program, with the outcome that it leads to.
    pub fn of(stepper: &mut Stepper, path: &Path) -> Schedule {
        stepper.on_trust(|stepper| Schedule::recorded(stepper, path))
    }

    fn recorded(stepper: &mut Stepper, path: &Path) -> Schedule {
        let mut cursor = Cursor::new(stepper);
        let (mut runs, mut stdout) = (Vec::<(Choice, usize)>::new(), Vec::new());
        for (position, &made) in path.moves.iter().enumerate() {
            if path.loop_start == Some(position) {
                runs.push((Choice::Loop, 1));
            }
            let choice = cursor.choice_for(stepper, made).expect("the path is one of this program");
            match runs.last_mut() {
                Some((last, count)) if *last == choice => *count += 1,
                _ => runs.push((choice, 1)),
            }
            cursor.apply(stepper, made);
            stdout.extend_from_slice(&stepper.journal().stdout);
        }
        let ending = if path.loop_start.is_some() { Some(Ending::Livelock) } else { stepper.ending(&cursor.state) };
        let aim = ending.map_or(Aim::Nowhere, |ending| Aim::Outcome(outcome_digest(&stdout, &ending)));
        let mut schedule = Schedule { model: stepper.model().clone(), runs, check: cursor.check, aim, seal: 0 };
        schedule.seal = schedule.seal_for(stepper).unwrap_or(0);
        schedule
    }

    /// Writes down the path to a fault, unless it has none.
    pub fn of_fault(stepper: &mut Stepper, fault: &Fault) -> Option<Schedule> {
        let path = fault.path.as_ref()?;
        let model = if fault.kind == FaultKind::Race { stepper.model().sequential() } else { stepper.model().clone() };
        let culprits =
            fault.culprits.iter().map(|culprit| culprit.thread).filter(|_| !fault.kind.is_safety()).collect();
        let aim = Aim::Fault { kind: fault.kind, digest: digest(fault.name.bytes()), culprits };
        Some(Schedule { aim, ..stepper.under(model, |stepper| Schedule::of(stepper, path)) })
    }

    pub fn is_v1(&self) -> bool {
        self.aim == Aim::Unrecorded
    }

    /// Whether it stops before the program ends or goes wrong.
    pub fn is_partial(&self) -> bool {
        self.aim == Aim::Nowhere
    }

    fn seal_for(&self, stepper: &Stepper) -> Option<u16> {
        let source = stepper.program().source_digest()?.to_le_bytes();
        Some((digest(source.into_iter().chain(self.moves_as_text().bytes())) >> 16) as u16)
    }

    /// As [`Schedule::replay`], for the path alone, which must take the program to its end or its fault.
    pub fn path(&self, stepper: &mut Stepper) -> Result<Path, ScheduleError> {
        let path = self.replay(stepper)?.path;
        if self.is_partial() { Err(ScheduleError::EndsEarly) } else { Ok(path) }
    }

    /// Sets a fresh stepper to the schedule's model, and finds the moves.
    pub fn replay(&self, stepper: &mut Stepper) -> Result<Replay, ScheduleError> {
        stepper.set_model(self.model.clone());
        stepper.program.treat_chance(Chance::Chosen);
        if self.is_v1() {
            stepper.program.keep_v1_steps();
        }
        stepper.on_trust(|stepper| self.follow(stepper)).or_else(|error| {
            let is_sealed = !self.is_v1() && self.seal_for(stepper) == Some(self.seal);
            is_sealed.then(|| self.adapt(stepper)).flatten().ok_or(error)
        })
    }

    fn choices(&self) -> impl Iterator<Item = Choice> {
        self.runs.iter().flat_map(|&(choice, count)| std::iter::repeat_n(choice, count))
    }

    fn follow(&self, stepper: &mut Stepper) -> Result<Replay, ScheduleError> {
        let mut cursor = Cursor::new(stepper);
        let (mut path, mut home) = (Path::default(), None);
        for choice in self.choices() {
            if choice == Choice::Loop && home.is_none() {
                path.loop_start = Some(path.moves.len());
                home = Some(cursor.normalised(stepper));
                continue;
            }
            let position = path.moves.len() + 1;
            let offered = cursor.move_for(stepper, choice);
            let made = offered.ok_or_else(|| ScheduleError::CannotMove { position, choice: choice.to_string() })?;
            cursor.apply(stepper, made);
            path.moves.push(made);
        }
        let last = cursor.normalised(stepper);
        let is_over = match (&home, &self.aim) {
            (Some(_), _) if path.loop_start == Some(path.moves.len()) => false,
            (Some(home), Aim::Unrecorded) => *home == last,
            (Some(home), _) => home.threads.len() == last.threads.len(),
            (None, Aim::Unrecorded | Aim::Outcome(_)) => stepper.ending(&cursor.state).is_some(),
            (None, Aim::Nowhere | Aim::Fault { .. }) => true,
        };
        match (is_over, cursor.check == self.check) {
            (false, _) => Err(ScheduleError::EndsEarly),
            (_, false) => Err(ScheduleError::OtherProgram),
            _ => Ok(Replay {
                fault: self.fault(stepper, &path, &cursor, home.unwrap_or(last))?,
                path,
                was_adapted: false,
            }),
        }
    }

    /// The fault that the schedule aims at, once it is seen to be there still. `state` is where a lasting one starts.
    fn fault(
        &self,
        stepper: &mut Stepper,
        path: &Path,
        cursor: &Cursor,
        state: State,
    ) -> Result<Option<Fault>, ScheduleError> {
        let Aim::Fault { kind, digest: name, ref culprits } = self.aim else { return Ok(None) };
        let violation = if kind.is_safety() {
            let mut first = |is_wanted: &dyn Fn(&str) -> bool| {
                first_violation(stepper, path.moves.iter().copied(), kind, |violation| is_wanted(&violation.name))
            };
            first(&|other| digest(other.bytes()) == name).or_else(|| first(&|_| true)).map(|found| found.0)
        } else {
            let threads = culprits.iter().map(|&thread| state.thread(*cursor.threads.get(thread)?));
            let violation =
                threads.collect::<Option<Vec<_>>>().and_then(|threads| stepper.lasting_violation(kind, &threads));
            violation.filter(|_| !rules_out(stepper, state, kind))
        };
        Ok(Some(Fault::new(stepper, violation.ok_or(ScheduleError::FaultIsGone(kind))?, path.clone())))
    }
}
