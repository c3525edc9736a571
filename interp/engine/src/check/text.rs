//! What a search tells a person: the verdict, the faults, the outcomes, and how each surprising one arises.

use super::case::Case;
use super::report::{Evidence, Found, Report, is_ending_of};
use super::{notes, verdict};
use crate::axiomatic::Telling;
use crate::chip;
use crate::explain::columns::{Layout, excerpts};
use crate::explain::outcomes::{self, Row};
use crate::explain::reasons::reasons;
use crate::explain::table::Entry;
use crate::explain::{counted, short_place, wrapped};
use crate::options::Options;
use crate::palette::{Palette, Style};
use crate::subject::Subject;
use heddle_semantics::explore::Outcome;
use heddle_semantics::fault::{Fault, FaultKind};
use heddle_semantics::litmus::{Litmus, Quantifier};
use heddle_semantics::model::Remedy;
use heddle_semantics::program::{Ending, SiteInfo};
use heddle_semantics::schedule::Schedule;
use heddle_semantics::step::Stepper;
use heddle_semantics::suggest::Suggestion;
use heddle_semantics::trace::{Trace, tidy};
use std::collections::{BTreeSet, HashSet};

const MOST_EXPLAINED: usize = 4;

pub struct Text<'a> {
    pub subject: &'a Subject,
    pub options: &'a Options,
    /// One for each model that was asked for, strongest first.
    pub reports: &'a [Report],
    pub palette: Palette,
}

impl Text<'_> {
    pub fn verdicts(&self) -> String {
        self.reports.iter().map(|report| verdict::line(report, self.subject.file(), self.palette)).collect()
    }

    pub fn in_full(&self, stepper: &mut Stepper) -> String {
        if let [report @ Report { chip: Some(chip), .. }] = self.reports {
            return self.verdicts() + &chip::in_full(report, *chip, self.options, self.palette);
        }
        let outcomes = self.reports.iter().flat_map(|report| &report.findings).map(|finding| &finding.outcome);
        let outcomes: Vec<&Outcome> = BTreeSet::from_iter(outcomes).into_iter().collect();
        let mut sections = vec![self.verdicts(), self.proofs()];
        sections.extend(self.faults(stepper));
        sections.extend([self.table(&outcomes), self.notes()]);
        sections.extend(self.explanations(stepper, &outcomes));
        sections.extend(self.refutation());
        sections.push(self.suggestions());
        sections.retain(|section| !section.is_empty());
        sections.join("\n")
    }

    /// The same fault on a weaker model is not told again. Nor is one that is told as the ending of an outcome.
    fn faults(&self, stepper: &mut Stepper) -> Vec<String> {
        let mut faults: Vec<(&Report, &Fault)> = Vec::new();
        for report in self.reports {
            let is_told = |fault: &Fault| {
                let mut earlier = self
                    .reports
                    .iter()
                    .take_while(|other| other.name != report.name)
                    .flat_map(|other| &other.verification.faults);
                report.has_outcome_for(fault)
                    || earlier.any(|other| (other.kind, &other.name) == (fault.kind, &fault.name))
            };
            faults
                .extend(report.verification.faults.iter().filter(|fault| !is_told(fault)).map(|fault| (report, fault)));
        }
        // One of each kind comes before the second of any.
        let mut kinds = HashSet::new();
        let (mut chosen, others): (Vec<_>, Vec<_>) = faults.iter().partition(|(_, fault)| kinds.insert(fault.kind));
        let room =
            if self.options.all_faults { usize::MAX } else { MOST_EXPLAINED.saturating_sub(chosen.len()).min(1) };
        chosen.extend(others.into_iter().take(room));
        let mut sections = Vec::from_iter(chosen.iter().map(|&&(report, fault)| self.fault(stepper, report, fault)));
        if faults.len() > chosen.len() {
            sections.push(format!(
                "Not shown: {}. --json gives them all.\n",
                counted(faults.len() - chosen.len(), "more fault")
            ));
        }
        sections
    }

    fn fault(&self, stepper: &mut Stepper, report: &Report, fault: &Fault) -> String {
        stepper.set_model(report.model.clone());
        let case = Case::of(fault, self.subject, stepper);
        let on_model = if self.reports.len() > 1 { format!(" on {}", report.title()) } else { String::new() };
        let heading = wrapped(&format!("Fault{on_model} ({}): {}", fault.kind.name(), case.message), 0);
        self.section(&heading, &case.layout(true), case.replay_command())
    }

    fn section(&self, heading: &str, layout: &Layout, command: Option<String>) -> String {
        let replay = command.map(|command| format!("  To replay it: {}\n", self.palette.paint(Style::Blue, command)));
        let heading = self.palette.paint(Style::Bold, heading) + "\n";
        let parts = [heading, layout.render(&self.subject.texts(), self.palette), replay.unwrap_or_default()];
        Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join("\n")
    }

    /// What every model that was searched has proved.
    fn proofs(&self) -> String {
        let mut each = self.reports.iter().map(verdict::proved);
        let mut common = each.next().unwrap_or_default();
        each.for_each(|proved| common.retain(|sentence| proved.contains(sentence)));
        let line =
            |sentence: &String| format!("  {} {}\n", self.palette.paint(Style::Green, "✓"), wrapped(sentence, 4));
        common.iter().map(line).collect()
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

    /// A failed property and a thread that is stuck have endings too, but their faults say more. A loop is no fault.
    fn needs_explaining(
        report: &Report,
        Found { outcome: Outcome { ending, .. }, is_sequential, is_in_reference, .. }: &Found,
    ) -> bool {
        let faults = &report.verification.faults;
        match ending {
            _ if faults.iter().any(|fault| is_ending_of(ending, fault)) => true,
            Ending::Exit(0) => true,
            Ending::Livelock => faults.is_empty() && is_in_reference.or(*is_sequential) == Some(false),
            _ => faults.iter().all(|fault| fault.kind >= FaultKind::Exception || fault.kind == FaultKind::Race),
        }
    }

    fn table(&self, outcomes: &[&Outcome]) -> String {
        let is_side_by_side = self.reports.len() > 1;
        let remark = |report: &Report, outcome: &Outcome| match (
            report.finding_of(outcome).map(|finding| finding.is_sequential),
            is_side_by_side,
        ) {
            _ if report.finding_of(outcome).is_some_and(|found| found.is_in_reference == Some(false)) => {
                Entry::styled(Style::Red, if is_side_by_side { "yes ✗" } else { "✗ not in the reference" })
            }
            (Some(_), _) if report.reference.is_some() => Entry::plain(if is_side_by_side { "yes" } else { "" }),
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
        if self.reports.iter().any(Report::has_too_many_outcomes) {
            return outcomes::sample(rows.collect(), &headings).render(self.palette);
        }
        outcomes::table(rows.collect(), &headings, self.subject.litmus().is_some()).render(self.palette)
    }

    fn notes(&self) -> String {
        let notes = notes::of(self.reports, self.subject);
        let states = counted(self.reports.iter().map(|report| report.states).sum(), "state");
        let notes: String = notes.iter().map(|note| format!("  {}\n", wrapped(note, 2))).collect();
        format!("{notes}  {}\n", self.palette.paint(Style::Dim, format!("{states} explored.")))
    }

    /// The shortest outcome of each kind of surprise comes before the second of any.
    fn explanations(&self, stepper: &mut Stepper, outcomes: &[&Outcome]) -> Vec<String> {
        let numbered = outcomes.iter().zip(1..).filter_map(|(outcome, number)| Some((number, self.surprise(outcome)?)));
        let mut surprises: Vec<(usize, (&Report, &Found))> =
            numbered.filter(|(_, (report, found))| Self::needs_explaining(report, found)).collect();
        surprises.sort_by_key(|(_, (_, finding))| {
            (!self.is_witness(&finding.outcome), finding.path().map(|path| path.moves.len()))
        });
        let mut kinds = HashSet::new();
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
        if let Evidence::Axiomatic(allowed) = &finding.evidence {
            let heading = format!("Outcome {number} on {}: {}", report.title(), outcomes::headline(&finding.outcome));
            let telling = Telling::of_allowed(self.subject, &allowed.witness);
            return Some(self.section(&heading, &telling.layout(), self.subject.replay_command(&allowed.schedule)));
        }
        stepper.set_model(report.model.clone());
        let path = tidy(stepper, finding.path()?);
        let (trace, main_file) = (Trace::of(stepper, &path), self.subject.file());
        let reasons = reasons(&trace, main_file, finding.is_sequential != Some(true));
        let hides_main = self.subject.litmus().is_some();
        let layout = Layout { trace: &trace, main_file, reasons: &reasons, hides_main, is_abridged: true };
        let heading = format!("Outcome {number} on {}: {}", report.title(), outcomes::headline(&finding.outcome));
        Some(self.section(&heading, &layout, self.subject.replay_command(&Schedule::of(stepper, &path))))
    }

    fn refutation(&self) -> Option<String> {
        let (report, telling) =
            self.reports.iter().find_map(|report| Some((report, Telling::of_forbidden(self.subject, report)?)))?;
        let (model, axiom) = (report.title(), telling.axiom?);
        let heading = format!(
            "Never on {model}: `{}` would need this cycle, which the axiom of {axiom} forbids.",
            telling.final_state
        );
        Some(self.section(&wrapped(&heading, 0), &telling.layout(), None))
    }

    pub fn suggestions(&self) -> String {
        let suggestions =
            self.reports.iter().filter_map(|report| Some(self.suggestion(report, report.suggestion.as_ref()?)));
        suggestions.collect::<Vec<_>>().join("\n")
    }

    fn suggestion(&self, report: &Report, suggestion: &Suggestion) -> String {
        let (file, model) = (self.subject.file(), report.title());
        let mends = match suggestion {
            Suggestion::Mends(mends) if mends.is_empty() => return format!("No fence is needed on {model}.\n"),
            Suggestion::Mends(mends) => mends,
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
        let are_fences = mends.iter().all(|mend| mend.0 == Remedy::FenceAfter);
        let (noun, best) = if are_fences { ("fence", "no fewer do") } else { ("change", "nothing cheaper does") };
        let verb = if mends.len() == 1 { "makes" } else { "make" };
        let heading =
            format!("{} {verb} it sequentially consistent on {model}, and {best}:", counted(mends.len(), noun));
        let place = |(remedy, site): &(Remedy, SiteInfo)| {
            let what = match remedy {
                Remedy::Acquire => "`readAcquire` for the read of",
                Remedy::Release => "`writeRelease` for the write of",
                Remedy::FenceAfter if are_fences => "after",
                Remedy::FenceAfter => "`fence` after",
            };
            format!("  • {what} `{}` at line {}, column {}\n", site.function, short_place(site, file), site.column)
        };
        let how = match self.subject.litmus() {
            _ if !are_fences => "These functions are in Control.Concurrent.Memory",
            Some(_) => "A fence is `mfence`",
            None => "A fence is `atomically (return ())`, from Control.Concurrent.STM",
        };
        let lines = excerpts(mends.iter().map(|mend| &mend.1), file, &self.subject.texts(), self.palette);
        let places: String = mends.iter().map(place).collect();
        format!("{}\n\n{places}\n{lines}\n  {how}.\n", self.palette.paint(Style::Bold, heading))
    }
}
