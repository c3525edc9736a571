//! A run through the stepper: on a weak model, with a seed, traced, or replayed.

mod replay;

pub use replay::replay;

use crate::explain::steps::{buffers, describe};
use crate::explain::{limit_name, short_place};
use crate::failure::Failure;
use crate::options::Options;
use crate::palette::Style;
use crate::run::stats::Counter;
use crate::run::{Finished, Runner, report_death};
use crate::subject::Subject;
use crate::{Engine, INTERRUPTED};
use heddle_runtime::system::OperatingSystem;
use heddle_semantics::counts::Counts;
use heddle_semantics::explore::Refusal;
use heddle_semantics::model::Model;
use heddle_semantics::program::{Ending, Obstacle, Stream};
use heddle_semantics::sample::{self, Conclusion, Run};
use heddle_semantics::step::Stepper;
use heddle_semantics::trace::{Action, Step, ThreadInfo};
use std::io::{self, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// Runs of up to this many moves share one interned program, whose code then hardly runs at all, and in which a
/// livelock can be recognised. A program with a longer run is started afresh each time.
const SHORT_RUN: u64 = 20_000;
const MOVES_BETWEEN_LOOKS: u64 = 2_000;
const STATES_IN_A_LIVELOCK: usize = 5_000;

/// How long a run sleeps before it looks for Ctrl-C.
const LONGEST_NAP: Duration = Duration::from_millis(20);

pub struct OnModel<'a> {
    engine: &'a Engine,
    subject: &'a Subject,
    model: &'a Model,
    is_traced: bool,
    /// For as long as runs are many and short.
    shared: Option<Stepper<'a>>,
}

impl<'a> OnModel<'a> {
    pub fn new(engine: &'a Engine, options: &Options, subject: &'a Subject, model: &'a Model) -> Self {
        let is_shared =
            if model.machine.rules().runs_ahead() { !subject.uses_the_world } else { options.runs.is_some() };
        let shared = is_shared.then(|| subject.interned(model.clone()));
        OnModel { engine, subject, model, is_traced: options.trace, shared }
    }

    fn short_run(&mut self, seed: u64) -> Option<(Finished, Vec<u8>)> {
        let stepper = self.shared.as_mut()?;
        let (mut run, mut stdout) = (Run::new(stepper, seed), Vec::new());
        let conclusion = (0..SHORT_RUN / MOVES_BETWEEN_LOOKS).find_map(|_| {
            let conclusion = run.proceed(&mut stdout, MOVES_BETWEEN_LOOKS);
            conclusion
                .or_else(|| run.is_livelocked(STATES_IN_A_LIVELOCK).then_some(Conclusion::Ended(Ending::Livelock)))
        })?;
        let Conclusion::Ended(ending) = conclusion else { return None };
        Some((Finished { counters: counters(run.counts, stepper), ..ending.into() }, stdout))
    }

    fn long_run(&self, seed: u64, world: &mut dyn sample::Host, is_last: bool) -> Result<Finished, Failure> {
        self.run_on(self.subject.linear(self.model.clone(), is_last), seed, world)
    }

    fn run_on(&self, mut stepper: Stepper, seed: u64, world: &mut dyn sample::Host) -> Result<Finished, Failure> {
        let mut run = Run::new(&mut stepper, seed);
        let ending = match run.finish(world) {
            Conclusion::Ended(ending) => ending,
            Conclusion::Stuck(Obstacle::Limit(overrun), _) => Ending::Exception(limit_name(overrun)),
            Conclusion::Stuck(Obstacle::Refused(what), site) => {
                return Err(self.subject.refused(&Refusal { what, site }));
            }
        };
        Ok(Finished { counters: counters(run.counts, &stepper), ..ending.into() })
    }
}

impl Runner for OnModel<'_> {
    fn run_aloud(&mut self, seed: u64) -> Result<Finished, Failure> {
        let traced_file = self.is_traced.then(|| self.subject.file());
        // Only an interned program can be run ahead of, and a rehearsal shows whether the run is short enough for one.
        let is_short = self.model.machine.rules().runs_ahead() && self.short_run(seed).is_some();
        let (engine, interrupt) = (self.engine, self.engine.host.interrupt());
        let (stdout, pressed) = (engine.host.output(Stream::Stdout), interrupt.arm());
        let world = &mut Aloud { engine, stdout, pressed, traced_file, steps: 0 };
        let finished = match self.shared.take().filter(|_| is_short) {
            Some(stepper) => self.run_on(stepper, seed, world),
            None => self.long_run(seed, world, true),
        }?;
        let is_interrupted = interrupt.was_pressed() && finished.ending == Ending::Exception("user interrupt".into());
        Ok(if is_interrupted {
            Finished { counters: finished.counters, ..Finished::exit(INTERRUPTED) }
        } else {
            finished
        })
    }

    fn run_quietly(&mut self, seed: u64) -> Result<(Finished, String), Failure> {
        let (finished, stdout) = match self.short_run(seed) {
            Some(short) => short,
            None => {
                self.shared = None;
                let mut stdout = Vec::new();
                (self.long_run(seed, &mut stdout, false)?, stdout)
            }
        };
        Ok((finished, String::from_utf8_lossy(&stdout).into_owned()))
    }
}

fn counters(counts: Counts, stepper: &Stepper) -> Vec<Counter> {
    let usage = stepper.program().usage();
    let counters = [
        ("io_writes", counts.io_writes),
        ("st_writes", counts.st_writes + usage.pure_writes),
        ("stm_writes", counts.stm_writes),
        ("fences", counts.fences),
        ("allocated_bytes", usage.allocated_bytes),
        ("max_live_bytes", usage.max_live_bytes),
    ];
    counters.map(|(name, count)| (name, count.into())).into()
}

/// The host's own streams and clock, for one run.
struct Aloud<'a> {
    engine: &'a Engine,
    stdout: Box<dyn Write + Send>,
    pressed: Arc<AtomicBool>,
    /// Present if steps are to be shown.
    traced_file: Option<&'a str>,
    steps: u64,
}

impl sample::Host for Aloud<'_> {
    fn print(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        if stream == Stream::Stdout {
            match self.stdout.write_all(bytes).and_then(|()| self.stdout.flush()) {
                Ok(()) => return true,
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return false,
                // The host tries once more, and says what is wrong.
                Err(_) => {}
            }
        }
        self.engine.host.print(stream, bytes);
        true
    }

    fn idle(&mut self, microseconds: u64) -> u64 {
        let until = self.engine.now().saturating_add(Duration::from_micros(microseconds));
        while let Some(left) = until.checked_sub(self.engine.now()).filter(|left| !left.is_zero()) {
            if self.pressed.load(Ordering::Relaxed) {
                return microseconds.saturating_sub(left.as_micros() as u64);
            }
            self.engine.system.clock().sleep(left.min(LONGEST_NAP));
        }
        microseconds
    }

    fn takes_interrupt(&mut self) -> bool {
        self.pressed.load(Ordering::Relaxed) && self.pressed.swap(false, Ordering::Relaxed)
    }

    fn wants_steps(&self) -> bool {
        self.traced_file.is_some()
    }

    fn step(&mut self, step: &Step, threads: &[ThreadInfo]) {
        let Some(file) = self.traced_file.filter(|_| !matches!(step.action, Action::Local)) else { return };
        self.steps += 1;
        let (thread, palette) = (step.thread.map_or("", |thread| &threads[thread].name), self.engine.err);
        let line = step.site.as_ref().map(|site| format!("line {}", short_place(site, file))).unwrap_or_default();
        let margin = palette.paint(Style::Dim, format!("{:>5}  {thread:<10} {line:<9}", self.steps));
        let buffers = match buffers(step, threads) {
            none if none.is_empty() => none,
            some => palette.paint(Style::Cyan, format!("buffers: {some}")),
        };
        self.engine.eprint(format!("{margin} {:<36} {buffers}", describe(step, threads)).trim_end().to_owned() + "\n");
    }

    fn death(&mut self, exception: &str) {
        report_death(self.engine, exception);
    }
}

/// Standard input for one run. How long a read waits must not change the schedule, so only Ctrl-C ends the wait.
pub fn interruptible_input(engine: &Engine) -> Box<dyn Read + Send> {
    struct Patient(Box<dyn Read + Send>, Arc<AtomicBool>, Arc<dyn OperatingSystem>);

    impl Read for Patient {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let Patient(input, pressed, system) = self;
            loop {
                match input.read(buffer) {
                    Err(error) if error.kind() == io::ErrorKind::WouldBlock && !pressed.load(Ordering::Relaxed) => {
                        system.clock().sleep(Duration::from_millis(1));
                    }
                    result => return result,
                }
            }
        }
    }

    let input = engine.system.in_background(engine.host.input());
    Box::new(Patient(input, engine.host.interrupt().flag(), engine.system.clone()))
}
