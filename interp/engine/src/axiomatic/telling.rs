//! An execution of an AArch64 or RISC-V test, as a trace with its sentences and its cycle.

use crate::check::Report;
use crate::explain::columns::Layout;
use crate::explain::reasons::Reason;
use crate::options::ModelName;
use crate::page::Story;
use crate::subject::Subject;
use heddle_semantics::litmus::Observation;
use heddle_semantics::litmus::axiomatic::{Access, Link, PROGRAM_ORDER, Witness, refute};
use heddle_semantics::program::{AtomicKind, Ending, SiteInfo, Variable};
use heddle_semantics::trace::cycle::{self, Relation};
use heddle_semantics::trace::{Action, Cell, Place, Read, Step, ThreadInfo, Trace, Write};

pub struct Telling<'a> {
    subject: &'a Subject,
    trace: Trace,
    reasons: Vec<Reason>,
    cycle: Vec<cycle::Link>,
    /// The axiom that forbids it.
    pub axiom: Option<&'static str>,
    pub final_state: String,
}

impl<'a> Telling<'a> {
    /// The rows are in the order in which the accesses take effect.
    pub fn of_allowed(subject: &'a Subject, witness: &Witness) -> Self {
        let mut telling = Telling::new(subject, witness);
        for link in witness.cycle.iter().filter(|link| link.is_relaxed) {
            let (first, second) = (telling.access(witness, link.from), telling.access(witness, link.to));
            let thread = witness.accesses[link.to].thread;
            let sentence = match relation(link) {
                Relation::Po => {
                    format!("P{thread}'s {second} took effect before its {first}: no rule keeps these two in order.")
                }
                _ => format!("P{thread}'s {second} returned its own {first} before any other thread could see that."),
            };
            telling.say(link.to, link, sentence);
        }
        telling
    }

    /// An execution that would satisfy the test's proposition, with a sentence for each link of the cycle that forbids it.
    pub fn of_forbidden(subject: &'a Subject, report: &Report) -> Option<Self> {
        let test = subject.axiomatic().filter(|_| report.name != ModelName::Sc)?;
        let refutation = (report.observation(test) == Some(Observation::Never)).then(|| refute(test))??;
        let (witness, mut telling) = (&refutation.witness, Telling::new(subject, &refutation.witness));
        for link in &witness.cycle {
            let [first, second] = [link.from, link.to]
                .map(|at| format!("P{}'s {}", witness.accesses[at].thread, telling.access(witness, at)));
            telling.say(
                link.from,
                link,
                format!("{first} comes before {second}, by “{}”: {}.", link.rule, link.reason),
            );
        }
        Some(Telling { axiom: Some(refutation.axiom), ..telling })
    }

    fn new(subject: &'a Subject, witness: &Witness) -> Self {
        let link = |link: &Link| cycle::Link {
            step: link.from,
            relation: relation(link),
            label: Some(link.rule)
                .filter(|&rule| relation(link) == Relation::Po && rule != PROGRAM_ORDER)
                .map(abridged),
            is_relaxed: link.is_relaxed,
            why: link.is_relaxed.then_some("No rule keeps these two in order."),
        };
        let (cycle, final_state) = (witness.cycle.iter().map(link).collect(), witness.final_state.clone());
        Telling { subject, trace: trace(subject, witness), reasons: Vec::new(), cycle, axiom: None, final_state }
    }

    fn access(&self, witness: &Witness, at: usize) -> String {
        let Access { location, read, written, .. } = &witness.accesses[at];
        let line = self.trace.steps[at].site.as_ref().map_or(0, |site| site.line);
        match (read, written) {
            (Some(value), None) => format!("read of `{location} = {value}` at line {line}"),
            (_, value) => format!("`{location} := {}` at line {line}", value.as_deref().unwrap_or_default()),
        }
    }

    fn say(&mut self, step: usize, link: &Link, sentence: String) {
        let sites = [link.from, link.to].into_iter().filter_map(|at| self.trace.steps[at].site.clone()).collect();
        self.reasons.push(Reason { sentence, step: Some(step), sites });
    }

    pub fn layout(&self) -> Layout<'_> {
        let (trace, reasons) = (&self.trace, &self.reasons);
        Layout { trace, main_file: self.subject.file(), reasons, hides_main: true, is_abridged: false }
    }

    pub fn story(&self) -> Story {
        let title = self.axiom.map(|axiom| format!("The axiom of {axiom} forbids this cycle"));
        Story::of(&self.layout(), Some(true)).with_cycle(self.cycle.clone(), title)
    }
}

/// A rule's name, cut to fit beside an arrow. The sentences have it in full.
fn abridged(rule: &'static str) -> &'static str {
    let ends: &[char] = if rule.starts_with("rule") { &[','] } else { &[',', ' ', '-'] };
    if rule.ends_with("barrier") { "barrier" } else { rule.split(ends).next().unwrap_or(rule) }
}

fn relation(link: &Link) -> Relation {
    match link.rule {
        "reads-from" => Relation::Rf,
        "coherence" => Relation::Co,
        "from-reads" | "hazard" => Relation::Fr,
        _ => Relation::Po,
    }
}

/// As on the machines, thread 0 is a `main` that the test does not have.
fn trace(subject: &Subject, witness: &Witness) -> Trace {
    let accesses = &witness.accesses;
    let cell = |access: &Access, value: &str| {
        let first = accesses.iter().position(|other| other.location == access.location).unwrap_or(0);
        Cell {
            key: Variable::global(first as u32).cell(0),
            location: access.location.clone(),
            value: Some(value.to_owned()),
        }
    };
    let step = |(number, access): (usize, &Access)| {
        let site: Option<SiteInfo> = subject.litmus().map(|test| test.site_at(access.span.start, subject.file()));
        let (Cell { key, location, .. }, thread) = (cell(access, ""), access.thread + 1);
        let is_forwarded = access.source.is_some_and(|write| write > number && accesses[write].thread == access.thread);
        let source = if is_forwarded { Place::Buffer } else { Place::Memory };
        let read = |value| Read {
            key,
            location: location.clone(),
            value,
            change: 0,
            source,
            reads_from: access.source,
            missed: None,
        };
        let action = match (access.read.clone().map(read), access.written.clone()) {
            (Some(read), None) => Action::Read(read),
            (None, Some(value)) => {
                let write = Write { step: number, thread, site: site.clone(), key, location, value, change: 0 };
                Action::Write { write, buffered: false, fenced: false }
            }
            (read, _) => Action::Atomic { kind: AtomicKind::Update, reads: Vec::from_iter(read) },
        };
        let stored = Vec::from_iter(access.written.as_ref().map(|value| cell(access, value)));
        let (stdout, stderr, buffers, deaths) = Default::default();
        Step { thread: Some(thread), site, action, stdout, stderr, stored, buffers, deaths }
    };
    let count = accesses.iter().map(|access| access.thread + 1).max().unwrap_or(0);
    let names = ["main".to_owned()].into_iter().chain((0..count).map(|thread| format!("P{thread}")));
    let mut globals: Vec<Cell> = accesses.iter().map(|access| cell(access, &access.first_value)).collect();
    globals.sort_by(|left, right| left.location.cmp(&right.location));
    globals.dedup();
    Trace {
        threads: names.map(|name| ThreadInfo { name, forked_at: None }).collect(),
        globals,
        steps: accesses.iter().enumerate().map(step).collect(),
        ending: Some(Ending::Exit(0)),
        ..Trace::default()
    }
}
