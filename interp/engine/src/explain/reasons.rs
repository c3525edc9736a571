//! Why a trace ends as it does, in sentences.

use super::calls::{Calls, hides_mvars, is_supervisor, stem};
use super::steps::{assignment, equation, quoted};
use super::{one_line, short_place};
use heddle_semantics::program::{Ending, SiteInfo};
use heddle_semantics::trace::{Action, Death, MVarUse, Place, Read, Step, Trace, Wait, WaitReason, Write};

const MOST_REORDERINGS: usize = 8;
const MOST_RACES: usize = 2;
/// How many steps before a write are searched for the read that it rests on.
const LONGEST_RACE: usize = 200;

pub struct Reason {
    pub sentence: String,
    /// The step to mark in the table.
    pub step: Option<usize>,
    /// The source that the sentence speaks of.
    pub sites: Vec<SiteInfo>,
}

pub(super) struct Narrator<'a> {
    pub trace: &'a Trace,
    calls: Calls<'a>,
    main_file: &'a str,
    /// The sites mentioned since the last sentence.
    sites: Vec<SiteInfo>,
    reasons: Vec<Reason>,
}

/// With `blames_machine`, the reasons begin with each place where the trace departs from `sc`.
pub fn reasons(trace: &Trace, main_file: &str, blames_machine: bool) -> Vec<Reason> {
    let mut narrator = Narrator::new(trace, main_file);
    narrator.steps(
        blames_machine,
        !blames_machine && trace.ending.as_ref().is_some_and(|ending| *ending != Ending::Exit(0)),
    );
    narrator.ending();
    narrator.finish()
}

fn line_of(site: &Option<SiteInfo>) -> Option<(&str, u32)> {
    site.as_ref().map(|site| (site.file.as_str(), site.line))
}

impl<'a> Narrator<'a> {
    pub fn new(trace: &'a Trace, main_file: &'a str) -> Self {
        Narrator { trace, calls: Calls::of(trace), main_file, sites: Vec::new(), reasons: Vec::new() }
    }

    pub fn finish(self) -> Vec<Reason> {
        self.reasons
    }

    pub fn departs_from_sc(&self) -> bool {
        self.trace.steps.iter().any(|step| match &step.action {
            Action::Read(read) => read.missed.is_some(),
            Action::Atomic { reads, .. } => reads.iter().any(|read| read.missed.is_some()),
            Action::Drain { overtakes, overwrites, .. } => overtakes.is_some() || overwrites.is_some(),
            Action::Promise { .. } => true,
            _ => false,
        })
    }

    /// Tells of each mishap, and of the machine's reorderings or the program's races if they are to blame.
    pub fn steps(&mut self, blames_machine: bool, blames_program: bool) {
        for (number, step) in self.trace.steps.iter().enumerate() {
            if blames_program && self.reasons.len() < MOST_RACES {
                self.race(number, step);
            }
            if blames_machine && self.reasons.len() < MOST_REORDERINGS {
                self.reorderings(number, step);
            }
            self.mishaps(number, step);
        }
    }

    pub fn say(&mut self, step: Option<usize>, sentence: String) {
        let sites = std::mem::take(&mut self.sites);
        if self.reasons.iter().all(|reason| reason.sentence != sentence) {
            self.reasons.push(Reason { sentence, step, sites });
        }
    }

    pub fn name(&self, thread: usize) -> &'a str {
        &self.trace.threads[thread].name
    }

    /// ` at line 9`, or nothing if the step has no place in the user's source.
    pub fn place(&mut self, preposition: &str, site: &Option<SiteInfo>) -> String {
        let Some(site) = site else { return String::new() };
        self.sites.push(site.clone());
        let noun = if site.file == self.main_file { "line " } else { "" };
        format!(" {preposition} {noun}{}", short_place(site, self.main_file))
    }

    fn write(&mut self, write: &Write) -> String {
        format!("{}'s `{}`{}", self.name(write.thread), assignment(write), self.place("from", &write.site))
    }

    fn reorderings(&mut self, number: usize, step: &Step) {
        match &step.action {
            Action::Read(read) => self.missed_write(number, step, read),
            Action::Atomic { reads, .. } => reads.iter().for_each(|read| self.missed_write(number, step, read)),
            Action::Promise { write, overtakes, read_at } => {
                let (write, place) = (self.write(write), self.place("at", read_at));
                let why = "a write need not wait for a read that it does not depend on";
                self.say(
                    Some(number),
                    format!("{write} reached memory before its read of `{overtakes}`{place}: {why}."),
                );
            }
            Action::Drain { write, overtakes, overwrites } => {
                if let Some(older) = overtakes {
                    let (write, place) = (self.write(write), self.place("from", &older.site));
                    self.say(
                        Some(number),
                        format!("{write} reached memory before its earlier `{}`{place}.", assignment(older)),
                    );
                }
                if let Some(later) = overwrites {
                    let (write, later) = (self.write(write), self.write(later));
                    self.say(
                        Some(number),
                        format!("{write} stayed in its store buffer until after {later}, and then overwrote it."),
                    );
                }
            }
            _ => {}
        }
    }

    fn missed_write(&mut self, number: usize, step: &Step, read: &Read) {
        let (Some((missed, place)), Some(thread)) = (read.missed.as_deref(), step.thread) else { return };
        if self.trace.runs_ahead && read.source == Place::Cache && self.early_read(number, read, missed).is_some() {
            return;
        }
        let what = format!("{} read `{}`{}", self.name(thread), equation(read), self.place("at", &step.site));
        let source = match read.source {
            Place::Memory => "",
            Place::Buffer => " from its own store buffer,",
            Place::Cache => " from a stale copy in its cache,",
        };
        let why = match place {
            Place::Buffer => format!("while {} was still in its store buffer", self.write(missed)),
            Place::Memory | Place::Cache => format!("although {} had reached memory", self.write(missed)),
        };
        self.say(Some(number), format!("{what}{source} {why}."));
    }

    /// A read that took effect before the access that precedes it.
    fn early_read(&mut self, number: usize, read: &Read, missed: &Write) -> Option<()> {
        let (step, earlier) = (&self.trace.steps[number], self.trace.steps[..number].iter().rev());
        let (overtaken, what, why) =
            earlier.filter(|other| other.thread == step.thread).find_map(|other| match &other.action {
                Action::Read(first) if first.key != read.key => {
                    Some((other, format!("read of `{}`", first.location), "even a branch does not hold a read back"))
                }
                Action::Write { write, .. } | Action::Keep { write, .. } => {
                    Some((other, format!("`{}`", assignment(write)), "a write does not hold a read back"))
                }
                _ => None,
            })?;
        let (name, place, before) =
            (self.name(step.thread?), self.place("at", &step.site), self.place("at", &overtaken.site));
        let (location, missed) = (&read.location, self.write(missed));
        let sentence = format!(
            "{name}'s read of `{location}`{place} was made before its {what}{before}, and missed {missed}: {why}."
        );
        self.say(Some(number), sentence);
        Some(())
    }

    /// A write that rests on a read of the same location, which another thread has made out of date in between.
    fn race(&mut self, number: usize, step: &Step) -> Option<()> {
        let Action::Write { write, .. } = &step.action else { return None };
        let mut rival = None;
        for earlier in self.trace.steps[..number].iter().rev().take(LONGEST_RACE) {
            let is_own = earlier.thread == step.thread;
            match &earlier.action {
                Action::Write { write: other, .. } if other.key == write.key && is_own => return None,
                Action::Write { write: other, .. } if other.key == write.key => rival = rival.or(Some(other)),
                Action::Read(read) if read.key == write.key && is_own => {
                    let rival = rival?;
                    let (rival, own) = (self.write(rival), self.place("at", &write.site));
                    let (name, place) = (self.name(write.thread), self.place("at", &earlier.site));
                    let (read, write) = (equation(read), assignment(write));
                    self.say(
                        Some(number),
                        format!("{rival} came between {name}'s read of `{read}`{place} and its `{write}`{own}."),
                    );
                    return Some(());
                }
                _ => {}
            }
        }
        None
    }

    fn mishaps(&mut self, number: usize, step: &Step) {
        match (&step.action, step.thread) {
            (Action::Deadlock { waiting }, _) => waiting.iter().for_each(|wait| self.wait(wait, number)),
            // A call such as `timeout` is clearing away its own helper.
            (Action::Throw { target, interrupted_at, .. }, _)
                if step.site.is_some()
                    && [interrupted_at, &self.trace.threads[*target].forked_at] == [&step.site; 2] => {}
            (Action::Throw { target, exception, arrived: true, interrupted_at }, Some(thread)) if *target != thread => {
                let (from, before) = (self.place("from", &step.site), self.place("at", interrupted_at));
                let (thrower, target) = (self.name(thread), self.name(*target));
                self.say(
                    Some(number),
                    format!("{thrower}'s “{}”{from} reached {target}{before}.", one_line(exception)),
                );
            }
            _ => {}
        }
        for death in &step.deaths {
            let sentence = self.death(death);
            self.say(Some(number), sentence);
        }
    }

    fn death(&mut self, death: &Death) -> String {
        let forked_at = &self.trace.threads[death.thread].forked_at;
        let forked = self.place("forked at", forked_at);
        let forked = if forked.is_empty() { forked } else { format!(",{forked},") };
        let is_elsewhere = line_of(&death.thrown_at) != line_of(forked_at);
        let place = if is_elsewhere { self.place("at", &death.thrown_at) } else { String::new() };
        format!("{}{forked} died{place} of an exception: {}", self.name(death.thread), one_line(&death.exception))
    }

    /// The thread was waiting after so many steps.
    pub fn wait(&mut self, wait: &Wait, steps: usize) {
        let who = format!("{} waits{}", self.name(wait.thread), self.place("at", &wait.site));
        let call = wait.site.as_ref().map(|site| site.function.as_str());
        let what = match &wait.reason {
            WaitReason::MVar { variable, key, .. } if call.is_some_and(hides_mvars) => {
                let is_lock = !self.calls.is_messenger(*key);
                let entered = || self.calls.subject(wait.thread, steps.checked_sub(1)?);
                let subject = if is_lock { Some(stem(variable)) } else { entered() };
                format!(
                    "in `{}{}`",
                    call.unwrap_or_default(),
                    subject.map(|name| format!(" {name}")).unwrap_or_default()
                )
            }
            // Whoever takes a signal has not taken a lock.
            WaitReason::MVar { operation: MVarUse::Take, key, variable, left_by: Some((thread, _)) }
                if *thread == wait.thread && self.calls.is_messenger(*key) =>
            {
                format!("to take `{variable}` once more, and nobody fills it again")
            }
            WaitReason::MVar { operation, variable, left_by, .. } => {
                let (verb, deed, never) = match operation {
                    MVarUse::Take => ("take", "took", "which nobody has filled"),
                    MVarUse::Read => ("read", "took", "which nobody has filled"),
                    MVarUse::Put => ("put into", "filled", "which has been full from the start"),
                };
                let culprit = left_by.as_ref().map_or(never.to_owned(), |(thread, site)| {
                    let name = if *thread == wait.thread { "it" } else { self.name(*thread) };
                    format!("which {name} {deed}{}", self.place("at", site))
                });
                format!("to {verb} `{variable}`, {culprit}")
            }
            WaitReason::Retry { .. } if call.is_some_and(is_supervisor) => format!("in `{}`", call.unwrap_or_default()),
            WaitReason::Retry { variables } if variables.is_empty() => "in a `retry` that has read no variable".into(),
            WaitReason::Retry { variables } => {
                let call = call.filter(|&call| call != "atomically").unwrap_or("retry");
                format!("in `{call}`, for {} to change", quoted(variables, "or"))
            }
            WaitReason::Throw { target } => format!("to throw to {}, which has exceptions masked", self.name(*target)),
        };
        self.say(None, format!("{who} {what}."));
    }

    pub fn ending(&mut self) {
        let trace = self.trace;
        match &trace.ending {
            Some(Ending::Livelock) => {
                (0..trace.threads.len()).for_each(|thread| _ = self.looping(thread));
                trace.waiting.iter().for_each(|wait| self.wait(wait, trace.steps.len()));
            }
            Some(Ending::Deadlock)
                if !trace.steps.iter().any(|step| matches!(step.action, Action::Deadlock { .. })) =>
            {
                trace.waiting.iter().for_each(|wait| self.wait(wait, self.trace.steps.len()));
            }
            Some(Ending::Exception(text)) => {
                let place = self.place("at", &trace.ended_at);
                self.say(None, format!("main died{place} of an exception: {}", one_line(text)));
            }
            Some(Ending::Exit(status)) if *status != 0 => {
                let place = self.place("at", &trace.ended_at);
                self.say(None, format!("main exited{place} with status {status}."));
            }
            _ => {}
        }
    }

    /// Tells what a thread does in the loop that the trace ends in, and whether it does anything.
    pub fn looping(&mut self, thread: usize) -> bool {
        let trace = self.trace;
        let cycle = &trace.steps[trace.loop_start.unwrap_or(trace.steps.len())..];
        let steps = || cycle.iter().filter(|step| step.thread == Some(thread));
        let Some(first) = steps().find(|step| !matches!(step.action, Action::Local)).or(steps().next()) else {
            return false;
        };
        let mut reads: Vec<String> = Vec::new();
        for step in steps() {
            match &step.action {
                Action::Read(read) => reads.push(equation(read)),
                Action::Atomic { reads: seen, .. } => reads.extend(seen.iter().map(equation)),
                Action::MVar { operation, variable, value: None, .. } => {
                    reads.push(format!("{variable} {}", if *operation == MVarUse::Put { "full" } else { "empty" }));
                }
                _ => {}
            }
        }
        reads.sort();
        reads.dedup();
        let reading = if reads.is_empty() { String::new() } else { format!(", finding {}", quoted(&reads, "and")) };
        let sentence = format!("{} loops for ever{}{reading}.", self.name(thread), self.place("at", &first.site));
        self.say(None, sentence);
        true
    }
}
