//! One step in a few words.

use super::{listed, one_line, shortened};
use heddle_semantics::program::{AtomicKind, VariableKind};
use heddle_semantics::trace::{Action, Cell, MVarUse, Place, Read, Step, ThreadInfo, Write};
use std::time::Duration;

const LONGEST_VALUE: usize = 32;
const MOST_ACCESSES: usize = 4;

fn brief(value: &str) -> String {
    shortened(&one_line(value), LONGEST_VALUE)
}

fn abridged(mut accesses: Vec<String>) -> Vec<String> {
    if accesses.len() > MOST_ACCESSES {
        accesses.splice(MOST_ACCESSES / 2..accesses.len() - MOST_ACCESSES / 2, ["…".to_owned()]);
    }
    accesses
}

pub fn assignment(write: &Write) -> String {
    format!("{} := {}", write.location, brief(&write.value))
}

pub fn equation(read: &Read) -> String {
    format!("{} = {}", read.location, brief(&read.value))
}

pub fn creation(kind: VariableKind, cell: &Cell) -> String {
    match (&cell.value, kind) {
        (None, _) => format!("{} empty", cell.location),
        (Some(value), VariableKind::Array) => format!("{}[…] = {}", cell.location, brief(value)),
        (Some(value), _) => format!("{} = {}", cell.location, brief(value)),
    }
}

/// Whether the `MVar`s that this library function uses are its own business, as those of a `Chan` are.
pub fn hides_mvars(function: &str) -> bool {
    !function.contains("MVar")
}

/// The library function whose own variable this step makes or uses, if the user's program never sees that variable.
pub fn hidden_in(step: &Step) -> Option<&str> {
    let function = step.site.as_ref()?.function.as_str();
    let is_hidden = match step.action {
        Action::MVar { .. } | Action::Create { kind: VariableKind::MVar, .. } => hides_mvars(function),
        Action::Create { kind: VariableKind::TVar, .. } => !function.contains("TVar"),
        Action::Create { kind: VariableKind::Reference, .. } => !function.contains("Ref"),
        _ => false,
    };
    is_hidden.then_some(function)
}

/// `jobs` for `jobs#2`, one of the variables that a call has made.
pub fn stem(variable: &str) -> &str {
    variable.split_once('#').map_or(variable, |(stem, _)| stem)
}

pub fn describe(step: &Step, threads: &[ThreadInfo]) -> String {
    let action = action(step, threads);
    hidden_in(step).map_or(action.clone(), |function| format!("{function}: {action}"))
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
        AtomicKind::Handle => function(step, "use a handle"),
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
