//! A program on simulated cores, as the explorer and a replay need it.

use super::replay::Recording;
use super::{USUAL_CORES, broken_rule};
use crate::arguments::{Common, Invocation, Start};
use crate::capture::Input;
use crate::failure::Failure;
use crate::run::{self, Launch};
use crate::subject::{Subject, shell_quoted};
use crate::{Context, load, repeat};
use heddle_runtime::Limits;
use heddle_runtime::chip::{Explorer, Finding};
use heddle_runtime::scheduler::Runtime;
use heddle_semantics::explore::{Options, Outcome, explore};
use heddle_semantics::model::{Fences, MachineKind, Model};
use std::ops::ControlFlow;

pub const USUAL_MAX_STATES: usize = 200_000;
/// Each path is replayed from the start, so only small programs can be explored, and they need little room.
const HEAP_BYTES: usize = 16 << 20;

pub struct Target<'a> {
    pub launch: Launch<'a>,
    pub start: &'a Start,
    pub cores: usize,
    input: Input,
}

impl<'a> Target<'a> {
    pub fn new(
        context: &'a Context,
        common: &'a Common,
        start: &'a Start,
        program: &'a Invocation,
    ) -> Result<Self, Failure> {
        let cores = run::asked_cores(start, program)?.unwrap_or(USUAL_CORES);
        let launch = Launch::compile(context, common, start.entry.as_deref(), program)?;
        Ok(Target { launch, start, cores, input: Input::default() })
    }

    pub fn link(&self) -> Result<Runtime, Failure> {
        let limits = Limits { heap: HEAP_BYTES, ..super::limits(self.launch.common, broken_rule(self.start)) };
        self.launch.start(self.cores, limits, self.input.streams().0)
    }

    pub fn with_explorer<T>(&self, runtime: Runtime, work: impl FnOnce(Explorer) -> T) -> T {
        let surroundings = || {
            let (streams, output) = self.input.streams();
            (self.launch.system(streams), Box::new(move || output.bytes().clone()) as Box<_>)
        };
        work(Explorer::new(runtime, broken_rule(self.start), &surroundings))
    }

    /// The outcomes on `sc`, and whether those are all.
    pub fn sequential_outcomes(&self) -> Result<(Vec<Outcome>, bool), Failure> {
        let Launch { context, common, invocation, .. } = self.launch;
        let options = load::options(common, self.start.entry.as_deref(), true);
        let (session, program) = load::compile(context, invocation.file(), options)?;
        let surroundings = (invocation.raw_arguments(), Box::new(self.input.clone()) as Box<_>);
        let subject = Subject::haskell(context, self.file(), (&session, program), common, surroundings)?;
        let mut stepper = subject.interned(Model::new(MachineKind::Sc, Fences::None));
        let options = Options { max_states: USUAL_MAX_STATES, ..Options::default() };
        let found = explore(&mut stepper, options, &mut |_| ControlFlow::Continue(()));
        let found = found.map_err(|refusal| subject.refused(&refusal))?;
        Ok((found.outcomes.into_iter().map(|(outcome, _)| outcome).collect(), found.limit.is_none()))
    }

    pub fn file(&self) -> String {
        self.launch.invocation.file().display().to_string()
    }

    pub fn replay_command(&self, schedule: &Recording) -> String {
        let Launch { common, invocation, .. } = self.launch;
        let mut words = vec![format!("heddle run --model atomic-free --cores {}", self.cores)];
        words.extend(self.start.break_rule.map(|rule| format!("--break-rule {rule}")));
        words.extend(common.fences.map(|fences| format!("--fences {}", fences.name())));
        words.extend(common.words_to_repeat(self.start).iter().map(|word| shell_quoted(word)));
        words.push(format!("--trace --replay {schedule}"));
        words.extend([self.file()].iter().chain(&invocation.arguments()).map(|word| shell_quoted(word)));
        words.join(" ")
    }
}

pub fn outcome_of(finding: &Finding) -> Outcome {
    let ending = repeat::ending(&finding.ending.clone().map_err(|(damage, _)| damage));
    Outcome { stdout: String::from_utf8_lossy(&finding.stdout).into_owned(), ending }
}
