//! `heddle check --model atomic-free`: every way in which the workers' own accesses to global terms can race.

use super::{USUAL_CORES, broken_rule, damage, needs_simulated_cores, steps};
use crate::arguments::{CheckArguments, Common, ModelName, Program, RunArguments, Start};
use crate::capture::Input;
use crate::console::{Palette, Style};
use crate::explain::counted;
use crate::explain::table::{Entry, Table};
use crate::failure::Failure;
use crate::repeat::{describe, outcome_entries};
use crate::run::{self, Launch};
use crate::subject::{self, Subject, shell_quoted};
use crate::{Context, load};
use heddle_compile::bytecode::Prim;
use heddle_runtime::heap::Limits;
use heddle_runtime::run::Runtime;
use heddle_runtime::simulate::{Exploration, Explorer, Finding, Limit, MOST_INSTRUCTIONS, Schedule};
use heddle_runtime::value::Value;
use heddle_semantics::explore::{Options, explore};
use heddle_semantics::model::{Fences, MachineKind, Model};
use indicatif::{HumanCount, ProgressBar};
use serde_json::json;
use std::ops::ControlFlow;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

const USUAL_MAX_STATES: usize = 200_000;
/// Each path is replayed from the start, so only small programs can be explored, and they need little room.
const HEAP_BYTES: usize = 16 << 20;
const FIRST_NEWS: Duration = Duration::from_secs(1);

/// A program that is ready for the explorer.
struct Target<'a> {
    launch: Launch<'a>,
    start: &'a Start,
    cores: usize,
    input: Input,
}

struct Outcome<'f> {
    finding: &'f Finding,
    stdout: String,
    ending: String,
    is_sequential: Option<bool>,
}

impl<'a> Target<'a> {
    fn new(context: &'a Context, common: &'a Common, start: &'a Start, program: &'a Program) -> Result<Self, Failure> {
        let cores = run::asked_cores(start, program)?.unwrap_or(USUAL_CORES);
        let launch = Launch::compile(context, common, start.entry.as_deref(), program)?;
        Ok(Target { launch, start, cores, input: Input::default() })
    }

    fn link(&self) -> Result<(Runtime, Value), Failure> {
        let limits = Limits { heap: HEAP_BYTES, ..super::limits(self.launch.common, broken_rule(self.start)) };
        self.launch.start(self.cores, limits, self.input.streams().0)
    }

    fn with_explorer<T>(&self, (runtime, main): (Runtime, Value), work: impl FnOnce(Explorer) -> T) -> T {
        let surroundings = || {
            let (streams, output) = self.input.streams();
            (self.launch.system(streams), Box::new(move || output.bytes().clone()) as Box<_>)
        };
        work(Explorer::new(runtime, main, broken_rule(self.start), &surroundings))
    }

    /// The outcomes on `sc`, and whether those are all.
    fn sequential_outcomes(&self) -> Result<(Vec<(String, String)>, bool), Failure> {
        let Launch { context, common, invocation, .. } = self.launch;
        let options = load::options(common, self.start.entry.as_deref(), true);
        let (session, program) = load::compile(context, invocation.file(), options)?;
        let surroundings = (invocation.arguments(), Box::new(self.input.clone()) as Box<_>);
        let subject = Subject::haskell(context, self.file(), (&session, program), common, surroundings)?;
        let mut stepper = subject.interned(Model::new(MachineKind::Sc, Fences::None));
        let options = Options { max_states: USUAL_MAX_STATES, ..Options::default() };
        let found = explore(&mut stepper, options, &mut |_| ControlFlow::Continue(()));
        let found = found.map_err(|refusal| subject.refused(&refusal))?;
        let outcomes = found.outcomes.into_iter().map(|(outcome, _)| (outcome.stdout, outcome.ending.to_string()));
        Ok((outcomes.collect(), found.limit.is_none()))
    }

    fn file(&self) -> String {
        self.launch.invocation.file().display().to_string()
    }

    fn replay_command(&self, schedule: &Schedule) -> String {
        let Launch { common, invocation, .. } = self.launch;
        let mut words = vec![format!("heddle run --model atomic-free --cores {}", self.cores)];
        words.extend(self.start.break_rule.map(|rule| format!("--break-rule {rule}")));
        words.extend(common.fences.map(|fences| format!("--fences {}", fences.name())));
        words.extend(self.start.entry.iter().map(|entry| format!("--entry {}", shell_quoted(entry))));
        words.extend(common.include.iter().map(|folder| format!("-i {}", shell_quoted(&folder.to_string_lossy()))));
        words.push(format!("--trace --replay {schedule}"));
        words.extend([self.file()].iter().chain(&invocation.arguments()).map(|word| shell_quoted(word)));
        words.join(" ")
    }
}

/// `None` if the races that matter are on the program's own variables, which the `relaxed` machine explores faster.
pub fn check(context: &Context, arguments: &CheckArguments) -> Result<Option<u8>, Failure> {
    let CheckArguments { common, start, program, .. } = arguments;
    if common.model != Some(ModelName::AtomicFree) || program.file().is_dir() || subject::is_litmus(program.file()) {
        return if start.break_rule.is_some() { Err(needs_simulated_cores("--break-rule")) } else { Ok(None) };
    }
    let target = Target::new(context, common, start, program)?;
    let linked = target.link()?;
    let uses = |prim| linked.0.program.uses(prim);
    let forks = uses(Prim::Fork) || uses(Prim::ForkOn);
    if start.break_rule.is_none() && (forks || !uses(Prim::Spark)) {
        return Ok(None);
    }
    if arguments.html.is_some() || arguments.suggest_fences {
        return Err(Failure::message("--html and --suggest-fences are about a program's own variables, not its heap"));
    }

    let exploration = target.with_explorer(linked, |explorer| search(context, arguments, explorer));
    let stopped_by = exploration.limit.map(|limit| describe_limit(limit, arguments)).or_else(|| {
        forks.then(|| "the threads of one core are not interleaved here (--model relaxed does that)".to_owned())
    });
    context.interrupt.arm();
    let (sequential, knows_all) = target.sequential_outcomes()?;
    let mut outcomes: Vec<Outcome> = (exploration.findings.iter())
        .map(|finding| {
            let stdout = String::from_utf8_lossy(&finding.stdout).into_owned();
            let (ending, _) = describe(&finding.ending.clone().map_err(|(damage, _)| damage));
            let is_found = sequential.iter().any(|known| (&known.0, &known.1) == (&stdout, &ending));
            let is_sequential = (is_found || knows_all || finding.ending.is_err()).then_some(is_found);
            Outcome { finding, stdout, ending, is_sequential }
        })
        .collect();
    outcomes.sort_by(|left, right| (&left.stdout, &left.ending).cmp(&(&right.stdout, &right.ending)));
    let is_undecided = outcomes.iter().any(|outcome| outcome.is_sequential.is_none());
    let stopped_by = stopped_by.or_else(|| is_undecided.then(|| "the search of sc did not finish".to_owned()));

    let report = Report { target: &target, outcomes, states: exploration.states, stopped_by };
    context.console.print(if arguments.json { report.json() } else { report.text(context.console.out) });
    Ok(Some(if report.surprises().next().is_some() { 1 } else { 3 * u8::from(report.stopped_by.is_some()) }))
}

fn search(context: &Context, arguments: &CheckArguments, mut explorer: Explorer) -> Exploration {
    let (started, spinner) = (Instant::now(), ProgressBar::new_spinner());
    let exploration = explorer.explore(arguments.max_states.unwrap_or(USUAL_MAX_STATES), |states| {
        if started.elapsed() > FIRST_NEWS {
            spinner.set_message(format!("Searching: {}. Ctrl-C shows what has been found.", counted(states, "state")));
        }
        !context.interrupt.was_pressed() && arguments.timeout.is_none_or(|timeout| started.elapsed() < timeout)
    });
    spinner.finish_and_clear();
    context.interrupt.flag().store(false, Ordering::Relaxed);
    exploration
}

fn describe_limit(limit: Limit, arguments: &CheckArguments) -> String {
    match limit {
        Limit::States => {
            format!(
                "it reached the limit of {} (--max-states)",
                counted(arguments.max_states.unwrap_or(USUAL_MAX_STATES), "state")
            )
        }
        Limit::Instructions => format!("a schedule ran for more than {} instructions", HumanCount(MOST_INSTRUCTIONS)),
        Limit::Damaged => "the search stops soon after it finds damage".to_owned(),
        Limit::Cancelled => "it was interrupted, or reached its --timeout".to_owned(),
    }
}

struct Report<'a> {
    target: &'a Target<'a>,
    outcomes: Vec<Outcome<'a>>,
    states: usize,
    stopped_by: Option<String>,
}

impl Report<'_> {
    fn surprises(&self) -> impl Iterator<Item = (usize, &Outcome<'_>)> {
        (1..)
            .zip(&self.outcomes)
            .filter(|(_, outcome)| outcome.is_sequential == Some(false) || outcome.ending != "exit 0")
    }

    fn is_sequentially_consistent(&self) -> Option<bool> {
        let has_other = self.outcomes.iter().any(|outcome| outcome.is_sequential == Some(false));
        (has_other || self.stopped_by.is_none()).then_some(!has_other)
    }

    fn json(&self) -> String {
        let outcome = |Outcome { finding, stdout, ending, is_sequential }: &Outcome| json!({"stdout": stdout, "ending": ending, "sc": is_sequential, "schedule": finding.schedule.to_string()});
        let mut json = json!({
            "file": self.target.file(),
            "model": ModelName::AtomicFree.name(),
            "fences": run::fences(self.target.launch.common, self.target.cores).name(),
            "complete": self.stopped_by.is_none(),
            "sequentially_consistent": self.is_sequentially_consistent(),
            "states": self.states,
            "outcomes": self.outcomes.iter().map(outcome).collect::<Vec<_>>(),
            "cores": self.target.cores,
        });
        if let Some(reason) = &self.stopped_by {
            json["stopped_by"] = reason.as_str().into();
        }
        format!("{json}\n")
    }

    fn verdict(&self, palette: Palette) -> String {
        let (file, found) = (self.target.file(), counted(self.outcomes.len(), "outcome"));
        let without = self.target.start.break_rule.map(|rule| format!(" without rule {rule}")).unwrap_or_default();
        let machine = format!("{}{without}", counted(self.target.cores, "simulated core"));
        match (self.surprises().count(), &self.stopped_by) {
            (0, None) => {
                palette.paint(Style::Green, format!("✓ {file} has {found} on {machine}, however the workers race."))
            }
            (0, Some(_)) => palette.paint(Style::Yellow, format!("? The search of {file} on {machine} is incomplete.")),
            (count, _) => palette.paint(Style::Red, format!("✗ {file} can go wrong on {machine}: {count} of {found}.")),
        }
    }

    fn text(&self, palette: Palette) -> String {
        let mut table = Table::new(["", "output", "ending", ""]);
        for (number, outcome) in (1..).zip(&self.outcomes) {
            let [stdout, ending] = outcome_entries(&outcome.stdout, &outcome.ending);
            let remark = if outcome.is_sequential == Some(false) { "✗ not on sc" } else { "" };
            table.add(vec![
                Entry::styled(Style::Dim, number).right(),
                stdout,
                ending,
                Entry::styled(Style::Red, remark),
            ]);
        }
        let mut text = format!(
            "{}\n\n{}\n  {} explored.",
            self.verdict(palette),
            table.render(palette),
            counted(self.states, "state")
        );
        text += &self
            .stopped_by
            .as_ref()
            .map_or("\n".to_owned(), |reason| format!(" There may be other outcomes: {reason}.\n"));
        for (number, Outcome { finding, .. }) in self.surprises() {
            text += &format!("\n{}\n\n", palette.paint(Style::Bold, format!("Outcome {number}")));
            text += &steps::render(&finding.events, self.target.cores, palette);
            if let Err((found, place)) = &finding.ending {
                text += &format!("\n  {}", damage::explain(found, Some(*place), "after these steps"));
            }
            text += &format!("\n  To replay it: {}\n", self.target.replay_command(&finding.schedule));
        }
        text
    }
}

pub fn replay(context: &Context, arguments: &RunArguments, schedule: &str) -> Result<u8, Failure> {
    let misfit = |_| {
        Failure::message(
            "the schedule does not fit this program: it needs the --cores, --break-rule and source that were checked",
        )
    };
    let schedule: Schedule = schedule.parse().map_err(misfit)?;
    let common = &Common { model: Some(ModelName::AtomicFree), ..arguments.common.clone() };
    let target = Target::new(context, common, &arguments.start, &arguments.program)?;
    let finding = target.with_explorer(target.link()?, |mut explorer| explorer.replay(&schedule)).map_err(misfit)?;
    let console = context.console;
    if arguments.trace {
        console.eprint(steps::render(&finding.events, target.cores, console.err) + "\n");
    }
    console.print(String::from_utf8_lossy(&finding.stdout));
    Ok(match &finding.ending {
        Ok(ending) => run::conclude(console, ending),
        Err((found, place)) => {
            console.eprint(format_args!("heddle: {}", damage::explain(found, Some(*place), "on this schedule")));
            1
        }
    })
}
