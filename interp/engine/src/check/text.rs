//! What `check` tells a person: the verdict, the outcomes, and how each surprising one arises.

use super::report::{Found, Report, Status};
use crate::chip;
use crate::explain::columns::{Layout, excerpts};
use crate::explain::outcomes::{self, Row};
use crate::explain::reasons::{last_death, reasons};
use crate::explain::table::Entry;
use crate::explain::{counted, listed, one_line, short_place, shortened, wrapped};
use crate::options::Options;
use crate::palette::{Palette, Style};
use crate::subject::Subject;
use heddle_semantics::explore::Outcome;
use heddle_semantics::litmus::{Litmus, Observation, Quantifier};
use heddle_semantics::model::{Delays, MachineKind};
use heddle_semantics::program::{Ending, SiteInfo};
use heddle_semantics::schedule::Schedule;
use heddle_semantics::step::Stepper;
use heddle_semantics::suggest::Suggestion;
use heddle_semantics::trace::{Trace, tidy};
use std::collections::BTreeSet;

const MOST_EXPLAINED: usize = 4;
const DELAY_NOTE: &str = "Note: `threadDelay` guarantees no order, so it may end at any time here. \
                          To have it end only when nothing else can move, use `heddle check --delays last`.";
const SPARK_NOTE: &str = "Note: atomic-free was asked for, but the program has both threads and sparks. Its threads were \
                          searched on relaxed. How the workers race for its sparks was not searched.";

pub struct Text<'a> {
    pub subject: &'a Subject,
    pub options: &'a Options,
    /// One for each model that was asked for, strongest first.
    pub reports: &'a [Report],
    pub palette: Palette,
}

impl Text<'_> {
    pub fn verdicts(&self) -> String {
        self.reports.iter().map(|report| self.verdict(report)).collect()
    }

    pub fn in_full(&self, stepper: &mut Stepper) -> String {
        if let [report @ Report { chip: Some(chip), .. }] = self.reports {
            return self.verdicts() + &chip::in_full(report, *chip, self.options, self.palette);
        }
        let outcomes = self.reports.iter().flat_map(|report| &report.findings).map(|finding| &finding.outcome);
        let outcomes: Vec<&Outcome> = BTreeSet::from_iter(outcomes).into_iter().collect();
        let mut sections = vec![self.verdicts(), self.table(&outcomes), self.notes(stepper)];
        sections.extend(self.explanations(stepper, &outcomes));
        sections.push(self.suggestions());
        sections.retain(|section| !section.is_empty());
        sections.join("\n")
    }

    pub fn verdict(&self, report: &Report) -> String {
        let sentence = match report.chip {
            Some(chip) => chip::verdict(report, chip, self.subject.file()),
            None => self.sentence(report),
        };
        let (style, sign) = match report.status() {
            Status::Passed => (Style::Green, "✓"),
            Status::Incomplete => (Style::Yellow, "?"),
            Status::Failed | Status::Rejected => (Style::Red, "✗"),
        };
        format!("{} {}\n", self.palette.paint(style, sign), self.palette.paint(Style::Bold, sentence))
    }

    fn sentence(&self, report: &Report) -> String {
        let (file, model, findings) = (self.subject.file(), report.title(), &report.findings);
        let forbidden = findings.iter().filter(|finding| finding.is_sequential == Some(false)).count();
        let (total, faults) = (counted(findings.len(), "outcome"), listed(&faults(findings), "or"));
        let is_sequential = report.model.machine == MachineKind::Sc;
        match (report.status(), &report.stopped_by) {
            _ if forbidden > 0 => {
                let also = if faults.is_empty() { faults } else { format!(", and it can {faults}") };
                format!(
                    "{file} is not sequentially consistent on {model}: {forbidden} of {total} cannot happen on sc{also}."
                )
            }
            (Status::Failed, None) if !is_sequential => {
                format!("{file} can {faults} on {model}, as it can on sc: the memory model is not to blame.")
            }
            (Status::Failed, _) => format!("{file} can {faults} on {model}."),
            (_, Some(_)) => {
                format!("The search of {file} on {model} is incomplete: it found {total}, and there may be more.")
            }
            _ if is_sequential => format!("{file} has {total} on {model}, and always exits with 0."),
            _ => format!("{file} is sequentially consistent on {model}, with {total}."),
        }
    }

    /// A state that a litmus test asks about: one that `exists` looks for, or that breaks its `forall`.
    pub fn is_witness(&self, outcome: &Outcome) -> bool {
        let is_sought = |test: &Litmus| test.satisfies(&outcome.stdout) != (test.quantifier == Quantifier::Forall);
        outcome.ending == Ending::Exit(0) && self.subject.litmus().is_some_and(is_sought)
    }

    /// The strongest model on which the outcome happens, if it calls for an explanation.
    pub fn surprise(&self, outcome: &Outcome) -> Option<(&Report, &Found)> {
        let first = self.reports.iter().find_map(|report| Some((report, report.finding_of(outcome)?)));
        first.filter(|(_, finding)| finding.is_surprising() || self.is_witness(outcome))
    }

    fn table(&self, outcomes: &[&Outcome]) -> String {
        let is_side_by_side = self.reports.len() > 1;
        let remark = |report: &Report, outcome: &Outcome| match (
            report.finding_of(outcome).map(|finding| finding.is_sequential),
            is_side_by_side,
        ) {
            (Some(Some(false)), false) => Entry::styled(Style::Red, "✗ not on sc"),
            (Some(None), false) => Entry::styled(Style::Yellow, "? not yet found on sc"),
            (_, false) => Entry::default(),
            (Some(Some(false)), _) => Entry::styled(Style::Red, "yes ✗"),
            (Some(_), _) => Entry::plain("yes"),
            (None, _) if !report.is_complete() => Entry::styled(Style::Yellow, "?"),
            (None, _) => Entry::styled(Style::Dim, "no"),
        };
        let witness = self
            .subject
            .litmus()
            .filter(|test| test.quantifier == Quantifier::Forall)
            .map_or("◀ meets", |_| "◀ breaks");
        let row = |&outcome: &&'_ Outcome| {
            let mut remarks: Vec<Entry> = self.reports.iter().map(|report| remark(report, outcome)).collect();
            remarks.extend(
                self.is_witness(outcome).then(|| Entry::styled(Style::Magenta, format!("{witness} the condition"))),
            );
            (self.surprise(outcome).is_some(), remarks)
        };
        let rows = outcomes.iter().zip(outcomes.iter().map(row)).map(|(outcome, (is_notable, remarks))| Row {
            outcome,
            is_notable,
            remarks,
        });
        let headings =
            self.reports.iter().map(|report| if is_side_by_side { report.name.name().into() } else { String::new() });
        let headings: Vec<String> = headings.chain([String::new()]).collect();
        if outcomes.is_empty() {
            return String::new();
        }
        outcomes::table(rows.collect(), &headings, self.subject.litmus().is_some()).render(self.palette)
    }

    fn notes(&self, stepper: &mut Stepper) -> String {
        let file = self.subject.file();
        let mut notes = Vec::from_iter(self.subject.litmus().map(|test| condition_note(test, self.reports)));
        for report in self.reports {
            let on_model = if self.reports.len() > 1 { format!(" on {}", report.title()) } else { String::new() };
            if let Some(why) = &report.stopped_by {
                notes
                    .push(format!("Incomplete: the search{on_model} stopped because {why}. Other outcomes may exist."));
            }
            notes.extend(report.skips_sparks.then(|| SPARK_NOTE.to_owned()));
            stepper.set_model(report.model.clone());
            for death in report.deaths.iter().filter_map(|path| last_death(&Trace::of(stepper, path), file)) {
                let note = format!("Note: {death}");
                if !notes.contains(&note) {
                    notes.push(note);
                }
            }
        }
        let may_be_due_to_delays = |report: &Report| {
            report.model.delays == Delays::Any && (report.findings.len() > 1 || !report.is_complete())
        };
        if self.subject.calls_thread_delay && self.reports.iter().any(may_be_due_to_delays) {
            notes.push(DELAY_NOTE.to_owned());
        }
        let states = counted(self.reports.iter().map(|report| report.states).sum(), "state");
        let notes: String = notes.iter().map(|note| format!("  {}\n", wrapped(note, 2))).collect();
        format!("{notes}  {}\n", self.palette.paint(Style::Dim, format!("{states} explored.")))
    }

    /// The shortest outcome of each kind of surprise comes before the second of any.
    fn explanations(&self, stepper: &mut Stepper, outcomes: &[&Outcome]) -> Vec<String> {
        let numbered = outcomes.iter().zip(1..).filter_map(|(outcome, number)| Some((number, self.surprise(outcome)?)));
        let mut surprises: Vec<(usize, (&Report, &Found))> = numbered.collect();
        surprises.sort_by_key(|(_, (_, finding))| {
            (!self.is_witness(&finding.outcome), finding.path().map(|path| path.moves.len()))
        });
        let mut kinds = std::collections::HashSet::new();
        let (firsts, others): (Vec<_>, Vec<_>) = surprises.iter().partition(|(_, (report, finding))| {
            kinds.insert((report.model.machine, finding.is_sequential, std::mem::discriminant(&finding.outcome.ending)))
        });
        let mut chosen: Vec<_> = firsts.into_iter().chain(others).take(MOST_EXPLAINED).collect();
        chosen.sort_by_key(|&&(number, _)| number);
        let mut sections: Vec<String> = chosen
            .iter()
            .filter_map(|&&(number, (report, finding))| self.explanation(stepper, number, report, finding))
            .collect();
        if surprises.len() > chosen.len() {
            let rest = counted(surprises.len() - chosen.len(), "more surprising outcome");
            sections
                .push(format!("Not shown: {rest}. --json gives every schedule, for `heddle run --trace --replay`.\n"));
        }
        sections
    }

    fn explanation(&self, stepper: &mut Stepper, number: usize, report: &Report, finding: &Found) -> Option<String> {
        stepper.set_model(report.model.clone());
        let path = tidy(stepper, finding.path()?);
        let (trace, main_file) = (Trace::of(stepper, &path), self.subject.file());
        let reasons = reasons(&trace, main_file, finding.is_sequential != Some(true));
        let hides_main = self.subject.litmus().is_some();
        let layout = Layout { trace: &trace, main_file, reasons: &reasons, hides_main, is_abridged: true };
        let what = match &finding.outcome.ending {
            Ending::Exit(0) if finding.outcome.stdout.is_empty() => "no output".into(),
            Ending::Exit(0) => one_line(&finding.outcome.stdout),
            other => one_line(&other.to_string()),
        };
        let heading = format!("Outcome {number} on {}: {}", report.title(), shortened(&what, 72));
        let command = self.subject.replay_command(&Schedule::of(stepper, &path));
        let replay = command.map(|command| format!("\n  To replay it: {}\n", self.palette.paint(Style::Blue, command)));
        let heading = self.palette.paint(Style::Bold, heading);
        Some(format!(
            "{heading}\n\n{}{}",
            layout.render(&self.subject.texts(), self.palette),
            replay.unwrap_or_default()
        ))
    }

    pub fn suggestions(&self) -> String {
        let suggestions =
            self.reports.iter().filter_map(|report| Some(self.suggestion(report, report.suggestion.as_ref()?)));
        suggestions.collect::<Vec<_>>().join("\n")
    }

    fn suggestion(&self, report: &Report, suggestion: &Suggestion) -> String {
        let (file, model) = (self.subject.file(), report.title());
        let sites = match suggestion {
            Suggestion::Fences(sites) if sites.is_empty() => return format!("No fence is needed on {model}.\n"),
            Suggestion::Fences(sites) => sites,
            Suggestion::Impossible => {
                return format!("No fence in this source can make it sequentially consistent on {model}.\n");
            }
            Suggestion::Incomplete(limit) => {
                return format!(
                    "The search for fences on {model} stopped because {}.\n",
                    report.describe_limit(limit, file)
                );
            }
        };
        let verb = if sites.len() == 1 { "makes" } else { "make" };
        let heading =
            format!("{} {verb} it sequentially consistent on {model}, and no fewer do:", counted(sites.len(), "fence"));
        let place = |site: &SiteInfo| {
            format!("  • after `{}` at line {}, column {}\n", site.function, short_place(site, file), site.column)
        };
        let how = match self.subject.litmus() {
            Some(_) => "`mfence`",
            None => "`atomically (return ())`, from Control.Concurrent.STM",
        };
        let (places, lines) =
            (sites.iter().map(place).collect::<String>(), excerpts(sites, file, &self.subject.texts(), self.palette));
        format!("{}\n\n{places}\n{lines}\n  A fence is {how}.\n", self.palette.paint(Style::Bold, heading))
    }
}

/// Each way in which the program can end badly, as a verb.
fn faults(findings: &[Found]) -> Vec<String> {
    let verbs = findings.iter().filter_map(|finding| match finding.outcome.ending {
        Ending::Exit(0) | Ending::Damage(_) => None,
        Ending::Exit(_) => Some("exit with a failure"),
        Ending::Exception(_) => Some("die of an exception"),
        Ending::Deadlock => Some("deadlock"),
        Ending::Livelock => Some("livelock"),
    });
    BTreeSet::from_iter(verbs).into_iter().map(String::from).collect()
}

fn condition_note(test: &Litmus, reports: &[Report]) -> String {
    let judgement = |reports: &[Report]| {
        let models = listed(&reports.iter().map(Report::title).collect::<Vec<_>>(), "and");
        let Some(observation) = reports[0].observation(test) else { return format!("is undecided on {models}") };
        let holds = match test.quantifier {
            Quantifier::Exists => observation != Observation::Never,
            Quantifier::NotExists => observation == Observation::Never,
            Quantifier::Forall => observation == Observation::Always,
        };
        format!("{} on {models} ({})", if holds { "holds" } else { "does not hold" }, observation.name())
    };
    let alike = reports.chunk_by(|left, right| left.observation(test) == right.observation(test));
    let condition = if test.condition.is_empty() { "forall (true)" } else { &test.condition };
    format!("`{}` {}.", one_line(condition), alike.map(judgement).collect::<Vec<_>>().join("; it "))
}
