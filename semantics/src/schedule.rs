//! Schedules as text that another process can replay, such as `v1:tso:none:any:0x4.1x2.0.1d.0:5c1e`.
//!
//! The fields are the format's version, the machine, the fence policy, when delays end, the moves, and a check on the
//! kinds of step that the moves made. Threads are numbered in order of creation.
//!
//! | move | meaning |
//! |---|---|
//! | `1`, `1x3` | thread 1 takes a step; three steps |
//! | `1c0` | thread 1 reads its oldest stale copy |
//! | `1d`, `1d2` | thread 1's oldest buffered write reaches memory; its third oldest does |
//! | `b` | every thread is blocked |
//! | `l` | the rest is the loop of a livelock |

use crate::model::{Delays, Fences, MachineKind, Model};
use crate::program::{Answer, Request, ThreadId, Value};
use crate::state::{Move, Path, State};
use crate::step::Stepper;
use std::fmt;

const VERSION: &str = "v1";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule {
    pub model: Model,
    /// Each choice, and how many times it is made in a row.
    runs: Vec<(Choice, usize)>,
    check: u16,
}

/// A move, in terms that do not depend on how one process numbered things.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Choice {
    Step { thread: usize },
    StaleRead { thread: usize, copy: usize },
    Drain { thread: usize, entry: usize },
    Deadlock,
    Loop,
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
}

impl fmt::Display for ScheduleError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MISFIT: &str = "the schedule does not fit this program";
        match self {
            ScheduleError::Malformed(part) => write!(formatter, "this is not a schedule: `{part}` cannot be read"),
            ScheduleError::UnknownVersion(version) => {
                write!(formatter, "the schedule has format version `{version}`, and only `{VERSION}` is known")
            }
            ScheduleError::CannotMove { position, choice } => {
                write!(formatter, "{MISFIT}: move {position}, `{choice}`, cannot be made")
            }
            ScheduleError::EndsEarly => write!(formatter, "{MISFIT}: it stops before the program does"),
            ScheduleError::OtherProgram => write!(formatter, "{MISFIT}: it was recorded from different steps"),
        }
    }
}

/// A state that is never normalised, so that its buffers and copies stay in order of age.
struct Cursor {
    state: State,
    threads: Vec<ThreadId>,
    check: u16,
}

impl Cursor {
    fn new(stepper: &mut Stepper) -> Cursor {
        Cursor { state: stepper.start(), threads: vec![ThreadId::MAIN], check: 0 }
    }

    fn request(&self, stepper: &Stepper, thread: ThreadId) -> Option<Request> {
        Some(stepper.pending(self.state.thread(thread)?).request)
    }

    fn apply(&mut self, stepper: &mut Stepper, made: Move) {
        let request = if let Move::Step { thread, .. } = made { self.request(stepper, thread) } else { None };
        self.check = self.check.wrapping_mul(31).wrapping_add(request.map_or(0, kind_of));
        stepper.apply(&mut self.state, made);
        if let (Some(Request::Fork), Some(Answer::Thread(child))) = (request, stepper.journal().answer) {
            self.threads.push(child);
        }
    }

    fn copies(&self, stepper: &Stepper, thread: ThreadId) -> Option<impl Iterator<Item = Value>> {
        let Request::Read(location, _) = self.request(stepper, thread)? else { return None };
        Some(self.state.private.copies_of(thread, location))
    }

    fn choice_for(&self, stepper: &Stepper, made: Move) -> Option<Choice> {
        let Some(id) = made.thread() else { return Some(Choice::Deadlock) };
        let thread = self.threads.iter().position(|&other| other == id)?;
        Some(match made {
            Move::Drain { location, .. } => Choice::Drain {
                thread,
                entry: self.state.private.buffer(id).position(|entry| entry.location == location)?,
            },
            Move::Step { copy: Some(value), .. } => {
                Choice::StaleRead { thread, copy: self.copies(stepper, id)?.position(|copy| copy == value)? }
            }
            _ => Choice::Step { thread },
        })
    }

    fn move_for(&self, stepper: &Stepper, choice: Choice) -> Option<Move> {
        Some(match choice {
            Choice::Step { thread } => Move::step(*self.threads.get(thread)?),
            Choice::StaleRead { thread, copy } => {
                let thread = *self.threads.get(thread)?;
                Move::Step { thread, copy: Some(self.copies(stepper, thread)?.nth(copy)?) }
            }
            Choice::Drain { thread, entry } => {
                let thread = *self.threads.get(thread)?;
                Move::Drain { thread, location: self.state.private.buffer(thread).nth(entry)?.location }
            }
            Choice::Deadlock | Choice::Loop => Move::Deadlock,
        })
    }

    fn normalised(&self, stepper: &Stepper) -> State {
        let mut state = self.state.clone();
        stepper.normalise(&mut state);
        state
    }
}

fn kind_of(request: Request) -> u16 {
    match request {
        Request::New(..) => 1,
        Request::Read(..) => 2,
        Request::Write(..) => 3,
        Request::MVar(..) => 4,
        Request::Atomic(_) => 5,
        Request::Fork => 6,
        Request::ThrowTo(..) => 7,
        Request::Delay(_) => 8,
        _ => 9,
    }
}

impl Schedule {
    /// Writes down a path of an interned program.
    pub fn of(stepper: &mut Stepper, path: &Path) -> Schedule {
        let mut cursor = Cursor::new(stepper);
        let mut runs: Vec<(Choice, usize)> = Vec::new();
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
        }
        Schedule { model: stepper.model().clone(), runs, check: cursor.check }
    }

    /// Sets the stepper to the schedule's model, and finds the path, which must take the program to its end.
    pub fn path(&self, stepper: &mut Stepper) -> Result<Path, ScheduleError> {
        stepper.set_model(self.model.clone());
        let mut cursor = Cursor::new(stepper);
        let (mut path, mut home) = (Path::default(), None);
        for choice in self.runs.iter().flat_map(|&(choice, count)| std::iter::repeat_n(choice, count)) {
            if choice == Choice::Loop && home.is_none() {
                path.loop_start = Some(path.moves.len());
                home = Some(cursor.normalised(stepper));
                continue;
            }
            let offered = cursor.move_for(stepper, choice).filter(|made| stepper.moves(&cursor.state).contains(made));
            let position = path.moves.len() + 1;
            let made = offered.ok_or_else(|| ScheduleError::CannotMove { position, choice: choice.to_string() })?;
            cursor.apply(stepper, made);
            path.moves.push(made);
        }
        let is_over = match home {
            Some(home) => home == cursor.normalised(stepper) && path.loop_start < Some(path.moves.len()),
            None => stepper.ending(&cursor.state).is_some(),
        };
        match (is_over, cursor.check == self.check) {
            (false, _) => Err(ScheduleError::EndsEarly),
            (_, false) => Err(ScheduleError::OtherProgram),
            _ => Ok(path),
        }
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Choice::Step { thread } => write!(formatter, "{thread}"),
            Choice::StaleRead { thread, copy } => write!(formatter, "{thread}c{copy}"),
            Choice::Drain { thread, entry: 0 } => write!(formatter, "{thread}d"),
            Choice::Drain { thread, entry } => write!(formatter, "{thread}d{entry}"),
            Choice::Deadlock => formatter.write_str("b"),
            Choice::Loop => formatter.write_str("l"),
        }
    }
}

impl fmt::Display for Schedule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Model { machine, fences, delays, .. } = self.model;
        write!(formatter, "{VERSION}:{}:{}:{}:", machine.name(), fences.name(), delays.name())?;
        for (position, (choice, count)) in self.runs.iter().enumerate() {
            write!(formatter, "{}{choice}", if position == 0 { "" } else { "." })?;
            if *count > 1 {
                write!(formatter, "x{count}")?;
            }
        }
        write!(formatter, ":{:04x}", self.check)
    }
}

fn parse_run(text: &str) -> Option<(Choice, usize)> {
    /// No search goes deeper, and a damaged count must not spin a loop for hours.
    const LONGEST_RUN: usize = 20_000_000;
    let (choice, count) = text.split_once('x').unwrap_or((text, "1"));
    let choice = match (choice, choice.split_once('c'), choice.split_once('d')) {
        ("b", ..) => Choice::Deadlock,
        ("l", ..) => Choice::Loop,
        (_, Some((thread, copy)), _) => Choice::StaleRead { thread: thread.parse().ok()?, copy: copy.parse().ok()? },
        (.., Some((thread, ""))) => Choice::Drain { thread: thread.parse().ok()?, entry: 0 },
        (.., Some((thread, entry))) => Choice::Drain { thread: thread.parse().ok()?, entry: entry.parse().ok()? },
        _ => Choice::Step { thread: choice.parse().ok()? },
    };
    Some((choice, count.parse().ok().filter(|count| (1..=LONGEST_RUN).contains(count))?))
}

impl std::str::FromStr for Schedule {
    type Err = ScheduleError;

    fn from_str(text: &str) -> Result<Schedule, ScheduleError> {
        let malformed = |part: &str| ScheduleError::Malformed(part.to_owned());
        let fields: Vec<&str> = text.trim().split(':').collect();
        let [VERSION, machine, fences, delays, moves, check] = fields[..] else {
            let is_version = fields[0].strip_prefix('v').is_some_and(|number| number.parse::<u32>().is_ok());
            let is_other_version = is_version && fields[0] != VERSION;
            return Err(if is_other_version {
                ScheduleError::UnknownVersion(fields[0].into())
            } else {
                malformed(text)
            });
        };
        let machine =
            MachineKind::ALL.into_iter().find(|kind| kind.name() == machine).ok_or_else(|| malformed(machine))?;
        let fences = Fences::ALL.into_iter().find(|policy| policy.name() == fences).ok_or_else(|| malformed(fences))?;
        let delays = Delays::ALL.into_iter().find(|rule| rule.name() == delays).ok_or_else(|| malformed(delays))?;
        let runs = moves.split_terminator('.').map(|run| parse_run(run).ok_or_else(|| malformed(run)));
        Ok(Schedule {
            model: Model { delays, ..Model::new(machine, fences) },
            runs: runs.collect::<Result<_, _>>()?,
            check: u16::from_str_radix(check, 16).map_err(|_| malformed(check))?,
        })
    }
}
