//! One step in a few words.

use super::calls::hidden_in;
use super::{listed, one_line, shortened, shortened_within};
use heddle_semantics::program::{AtomicKind, Mark, VariableKind};
use heddle_semantics::trace::{Action, Cell, MVarUse, Place, Read, Step, ThreadInfo, Write};
use std::time::Duration;

const LONGEST_VALUE: usize = 32;
const MOST_ACCESSES: usize = 4;

pub fn brief(value: &str) -> String {
    shortened_within(&one_line(value), LONGEST_VALUE)
}

fn abridged(mut accesses: Vec<String>) -> Vec<String> {
    if accesses.len() > MOST_ACCESSES {
        accesses.splice(MOST_ACCESSES / 2..accesses.len() - MOST_ACCESSES / 2, ["…".to_owned()]);
    }
    accesses
}

/// A long value keeps the place where it first differs from the one that it replaced.
fn brief_change(value: &str, change: usize) -> String {
    const BEFORE: usize = LONGEST_VALUE / 4;
    let length = value.chars().count();
    if length <= LONGEST_VALUE || change < LONGEST_VALUE / 2 - BEFORE / 2 || change > length - LONGEST_VALUE / 2 + 1 {
        return brief(value);
    }
    let part = |from: usize| one_line(&value.chars().skip(from).collect::<String>());
    shortened(&part(0), BEFORE) + &shortened(&part(change - BEFORE), LONGEST_VALUE - BEFORE)
}

pub fn assignment(write: &Write) -> String {
    format!("{} := {}", write.location, brief_change(&write.value, write.change))
}

pub fn equation(read: &Read) -> String {
    format!("{} = {}", read.location, brief_change(&read.value, read.change))
}

pub fn creation(kind: VariableKind, cell: &Cell) -> String {
    match (&cell.value, kind) {
        (None, _) => format!("{} empty", cell.location),
        (Some(value), VariableKind::Array) => format!("{}[…] = {}", cell.location, brief(value)),
        (Some(value), _) => format!("{} = {}", cell.location, brief(value)),
    }
}

pub fn describe(step: &Step, threads: &[ThreadInfo]) -> String {
    let action = action(step, threads);
    // An atomic step names its function itself.
    let function = hidden_in(step).filter(|_| !matches!(step.action, Action::Atomic { .. }));
    function.map_or(action.clone(), |function| format!("{function}: {action}"))
}

fn action(step: &Step, threads: &[ThreadInfo]) -> String {
    match &step.action {
        Action::Create { kind, cell } => format!("new {}", creation(*kind, cell)),
        Action::Read(read) => match read.source {
            Place::Memory => format!("read {}", equation(read)),
            Place::Buffer => format!("read {} (own write)", equation(read)),
            Place::Cache => format!("read {} (stale)", equation(read)),
        },
        Action::Write { write, fenced, .. } => assignment(write) + if *fenced { "; fence" } else { "" },
        Action::Promise { write, .. } => format!("↱ {} reaches memory early", assignment(write)),
        Action::Keep { write, .. } => assignment(write) + " (done already)",
        Action::Drain { write, .. } => format!("↳ {} reaches memory", assignment(write)),
        Action::MVar { operation, is_try, variable, value, .. } => {
            mvar(*operation, *is_try, variable, value.as_deref())
        }
        Action::Atomic { kind, reads } => atomic(step, *kind, reads),
        Action::Fork { child } => format!("fork {}", threads[*child].name),
        Action::Throw { target, exception, arrived, .. } => {
            let remark = if *arrived { "" } else { " (finished)" };
            format!("throw “{}” to {}{remark}", brief(exception), threads[*target].name)
        }
        Action::Delay { microseconds } => format!("wake after {:?}", Duration::from_micros(*microseconds)),
        Action::Choose { index, count } => format!("{}: value {} of {count}", function(step, "choose"), index + 1),
        Action::Clock { microseconds } => {
            format!("{}: {:?}", function(step, "clock"), Duration::from_micros(*microseconds))
        }
        Action::Mark { mark: Mark::Enter(_), name } => format!("enter “{}”", brief(name)),
        Action::Mark { name, .. } => format!("leave “{}”", brief(name)),
        Action::Call { operation } => format!("call {}", brief(operation)),
        Action::Return { result } => format!("return {}", brief(result)),
        Action::Local => function(step, "a step of its own"),
        Action::Deadlock { .. } => "every thread is blocked".into(),
    }
}

fn function(step: &Step, otherwise: &str) -> String {
    step.site.as_ref().map_or(otherwise, |site| &site.function).to_owned()
}

fn mvar(operation: MVarUse, is_try: bool, variable: &str, value: Option<&str>) -> String {
    let attempt = if is_try { "try to " } else { "" };
    match (operation, value.map(brief)) {
        (MVarUse::Take, Some(value)) => format!("{attempt}take {variable} = {value}"),
        (MVarUse::Read, Some(value)) => format!("{attempt}read {variable} = {value}"),
        (MVarUse::Put, Some(value)) => format!("{attempt}put {variable} := {value}"),
        (MVarUse::Take, None) => format!("{attempt}take {variable}: empty"),
        (MVarUse::Read, None) => format!("{attempt}read {variable}: empty"),
        (MVarUse::Put, None) => format!("{attempt}put {variable}: full"),
    }
}

fn atomic(step: &Step, kind: AtomicKind, reads: &[Read]) -> String {
    let written = |cell: &Cell| format!("{} := {}", cell.location, brief(cell.value.as_deref().unwrap_or_default()));
    let call = function(step, "atomically");
    let is_the_users = call.starts_with("atomic");
    // What a library reads before it writes is mostly of no interest.
    let reads = if is_the_users || kind == AtomicKind::Update || step.stored.is_empty() { reads } else { &[] };
    let accesses = abridged(reads.iter().map(equation).chain(step.stored.iter().map(written)).collect());
    match kind {
        _ if !step.stdout.is_empty() => format!("print {}", brief(&step.stdout)),
        _ if !step.stderr.is_empty() => format!("print {} to stderr", brief(&step.stderr)),
        AtomicKind::Handle | AtomicKind::Input => function(step, "use a handle"),
        _ if accesses.is_empty() => "fence".into(),
        _ if is_the_users => format!("atomically {}", accesses.join("; ")),
        _ => format!("{call}: {}", accesses.join("; ")),
    }
}

/// `main [x := 1, y := 2]  thread 1 [z := 3]`, oldest first.
pub fn buffers(step: &Step, threads: &[ThreadInfo]) -> String {
    let mut writes: Vec<&Write> = step.buffers.iter().collect();
    writes.sort_by_key(|write| write.thread);
    let buffer = |writes: &[&Write]| {
        let entries = abridged(writes.iter().map(|write| assignment(write)).collect());
        format!("{} [{}]", threads[writes[0].thread].name, entries.join(", "))
    };
    writes.chunk_by(|left, right| left.thread == right.thread).map(buffer).collect::<Vec<_>>().join("  ")
}

/// Names in backquotes, as a phrase.
pub fn quoted(names: &[String], conjunction: &str) -> String {
    listed(&names.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>(), conjunction)
}
