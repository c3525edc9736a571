//! `heddle run` through the stepper: on a weak model, with a seed, traced, replayed, or many times over.

mod repeat;

use crate::arguments::{ModelName, RunArguments};
use crate::console::{Console, Style};
use crate::explain::columns::Layout;
use crate::explain::reasons::reasons;
use crate::explain::steps::{buffers, describe};
use crate::explain::{limit_name, short_place};
use crate::failure::Failure;
use crate::subject::{Subject, is_litmus};
use crate::{Context, run, stats};
use heddle_runtime::scheduler::Ending as RuntimeEnding;
use heddle_semantics::counts::Counts;
use heddle_semantics::explore::Refusal;
use heddle_semantics::model::{MachineKind, Model};
use heddle_semantics::program::{Ending, Obstacle, Stream, Usage};
use heddle_semantics::sample::{Conclusion, Host, Run};
use heddle_semantics::schedule::Schedule;
use heddle_semantics::trace::{Action, Step, ThreadInfo, Trace};
use std::hash::{BuildHasher, RandomState};
use std::io::Write;
use std::time::Duration;

/// Whether the runtime's own scheduler, which is sequentially consistent and makes no choices, will not do.
pub fn is_wanted(arguments: &RunArguments) -> bool {
    let asks_for_stepper =
        arguments.seed.is_some() || arguments.runs.is_some() || arguments.replay.is_some() || arguments.trace;
    let name = arguments.common.model.unwrap_or_default();
    // `-j` with no model selects real cores.
    let cores = run::asked_cores(&arguments.start, &arguments.program).ok().flatten();
    let has_real_cores = arguments.common.model.is_none() && cores.is_some_and(|cores| cores > 1 || !asks_for_stepper);
    let has_own_driver = has_real_cores || name == ModelName::Native;
    is_litmus(arguments.program.file())
        || !has_own_driver
            && (asks_for_stepper || name.model(arguments.common.fences).is_some_and(|model| is_weak(&model)))
}

fn is_weak(model: &Model) -> bool {
    model.machine != MachineKind::Sc && *model != Model::sc_haskell()
}

pub fn run(context: &Context, arguments: &RunArguments) -> Result<u8, Failure> {
    let name = arguments.common.model.unwrap_or_default();
    let model = name.model(arguments.common.fences).ok_or_else(|| {
        Failure::Message(format!("--model {} names no one machine to run this on. Try --model tso.", name.name()))
    })?;
    if arguments.start.cores.is_some_and(|cores| cores > 1) {
        return Err(Failure::message(
            "real cores take no seed, schedule or weak model: leave out -j, or use --model native",
        ));
    }
    let (program, input) = (&arguments.program, Box::new(std::io::stdin()));
    let subject = Subject::load(context, program.file(), &arguments.common, &arguments.start, (program, input))?;
    if let Some(schedule) = &arguments.replay {
        return report(context, arguments, replay(context.console, &subject, arguments, schedule)?);
    }
    let seed = match arguments.seed {
        Some(seed) => seed,
        None if is_weak(&model) || arguments.runs.is_some() => pick_seed(context.console),
        None => 0,
    };
    let summary = match arguments.runs {
        Some(runs) => repeat::run(context.console, &subject, arguments, model, seed, runs)?,
        None => run_once(context.console, &subject, arguments, model, seed)?,
    };
    report(context, arguments, summary)
}

/// Any seed, which the user is told so that they can use it again.
pub fn pick_seed(console: Console) -> u64 {
    let seed = RandomState::new().hash_one(()) % 1_000_000;
    console.eprint(format_args!("heddle: seed {seed} (repeat this with --seed {seed})\n"));
    seed
}

/// What is left of a run when it is over.
#[derive(Default)]
struct Summary {
    status: u8,
    counts: Counts,
    usage: Usage,
}

fn report(
    context: &Context,
    arguments: &RunArguments,
    Summary { status, counts, usage }: Summary,
) -> Result<u8, Failure> {
    let counters = [
        ("io_writes", counts.io_writes),
        ("st_writes", counts.st_writes + usage.pure_writes),
        ("stm_writes", counts.stm_writes),
        ("fences", counts.fences),
        ("allocated_bytes", usage.allocated_bytes),
        ("max_live_bytes", usage.max_live_bytes),
    ];
    stats::report(context, arguments, &counters.map(|(name, count)| (name, count.into())))?;
    Ok(status)
}

/// The real world, for one run.
struct Terminal<'a> {
    console: Console,
    /// Present if steps are to be shown.
    traced_file: Option<&'a str>,
    steps: u64,
}

impl Host for Terminal<'_> {
    fn print(&mut self, stream: Stream, bytes: &[u8]) {
        match (stream, std::str::from_utf8(bytes)) {
            (Stream::Stdout, Ok(text)) => self.console.print(text),
            (Stream::Stdout, Err(_)) => drop(std::io::stdout().write_all(bytes)),
            (Stream::Stderr, _) => self.console.eprint(String::from_utf8_lossy(bytes)),
        }
    }

    fn idle(&mut self, microseconds: u64) {
        std::thread::sleep(Duration::from_micros(microseconds));
    }

    fn wants_steps(&self) -> bool {
        self.traced_file.is_some()
    }

    fn step(&mut self, step: &Step, threads: &[ThreadInfo]) {
        let Some(file) = self.traced_file.filter(|_| !matches!(step.action, Action::Local)) else { return };
        self.steps += 1;
        let thread = step.thread.map_or("", |thread| &threads[thread].name);
        let line = step.site.as_ref().map(|site| format!("line {}", short_place(site, file))).unwrap_or_default();
        let margin = self.console.err.paint(Style::Dim, format!("{:>5}  {thread:<10} {line:<9}", self.steps));
        let buffers = match buffers(step, threads) {
            none if none.is_empty() => none,
            some => self.console.err.paint(Style::Cyan, format!("buffers: {some}")),
        };
        self.console.eprint(format!("{margin} {:<36} {buffers}", describe(step, threads)).trim_end().to_owned() + "\n");
    }

    fn death(&mut self, exception: &str) {
        run::report_death(self.console, exception);
    }
}

fn run_once(
    console: Console,
    subject: &Subject,
    arguments: &RunArguments,
    model: Model,
    seed: u64,
) -> Result<Summary, Failure> {
    let mut terminal = Terminal { console, traced_file: arguments.trace.then(|| subject.file()), steps: 0 };
    let mut stepper = subject.linear(model);
    let mut run = Run::new(&mut stepper, seed);
    let ending = ending_of(subject, run.finish(&mut terminal))?;
    Ok(Summary { status: conclude(console, &ending), counts: run.counts, usage: stepper.program().usage() })
}

fn ending_of(subject: &Subject, conclusion: Conclusion) -> Result<Ending, Failure> {
    match conclusion {
        Conclusion::Ended(ending) => Ok(ending),
        Conclusion::Stuck(Obstacle::Refused(what), site) => Err(subject.refused(&Refusal { what, site })),
        Conclusion::Stuck(Obstacle::Limit(what), _) => Ok(Ending::Exception(limit_name(what))),
    }
}

/// Says how the program ended, if it was badly, and gives the exit status.
fn conclude(console: Console, ending: &Ending) -> u8 {
    match ending {
        Ending::Exit(_) | Ending::Damage(_) => {}
        Ending::Exception(text) => _ = run::conclude(console, &RuntimeEnding::Exception(text.clone())),
        Ending::Deadlock => _ = run::conclude(console, &RuntimeEnding::Deadlock("every thread is blocked".into())),
        Ending::Livelock => console.eprint("heddle: livelock: the schedule ends in a loop that repeats for ever\n"),
    }
    ending.status()
}

fn replay(console: Console, subject: &Subject, arguments: &RunArguments, schedule: &str) -> Result<Summary, Failure> {
    let schedule: Schedule = schedule.parse().map_err(Failure::message)?;
    let Model { machine, fences, .. } = schedule.model;
    let asked = arguments.common.model.and_then(|name| name.model(arguments.common.fences));
    let has_other_fences = arguments.common.fences.is_some_and(|asked| asked != fences);
    if has_other_fences || asked.is_some_and(|asked| (asked.machine, asked.fences) != (machine, fences)) {
        let (machine, fences) = (machine.name(), fences.name());
        return Err(Failure::Message(format!(
            "the schedule does not fit this model: it is for --model {machine} --fences {fences}"
        )));
    }
    let mut stepper = subject.interned(schedule.model.clone());
    let path = schedule.path(&mut stepper).map_err(Failure::message)?;
    let trace = Trace::of(&mut stepper, &path);
    if arguments.trace {
        let (main_file, hides_main) = (subject.file(), subject.litmus().is_some());
        let reasons = reasons(&trace, main_file, true);
        let layout = Layout { trace: &trace, main_file, reasons: &reasons, hides_main, is_abridged: false };
        console.eprint(layout.render(&subject.texts(), console.err) + "\n");
    }

    for step in &trace.steps {
        console.print(&step.stdout);
        console.eprint(&step.stderr);
        step.deaths.iter().for_each(|death| run::report_death(console, &death.exception));
    }
    let status = conclude(console, &trace.ending.expect("a schedule that fits takes the program to its end"));
    Ok(Summary { status, counts: Counts::of(&mut stepper, &path), usage: stepper.program().usage() })
}
