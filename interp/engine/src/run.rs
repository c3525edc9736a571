//! `heddle run` on the runtime's own scheduler, with one core or several.

use crate::arguments::{Common, Invocation, ModelName, RunArguments, Start};
use crate::console::Console;
use crate::failure::Failure;
use crate::{Context, load, repeat, stats};
use heddle_compile::Compiled;
use heddle_runtime::Limits;
use heddle_runtime::parallel::MAX_CORES;
use heddle_runtime::scheduler::{Ending, Options, Runtime, Session};
use heddle_runtime::system::{Streams, System};
use heddle_semantics::model::Fences;
use std::io::{self, IsTerminal, Read};

/// A compiled program and its command line, which can be started any number of times.
pub struct Launch<'a> {
    pub context: &'a Context,
    pub common: &'a Common,
    pub invocation: &'a Invocation,
    program: Compiled,
}

impl<'a> Launch<'a> {
    pub fn compile(
        context: &'a Context,
        common: &'a Common,
        entry: Option<&str>,
        invocation: &'a Invocation,
    ) -> Result<Self, Failure> {
        let (_, program) = load::compile(context, invocation.file(), load::options(common, entry, false))?;
        Ok(Launch { context, common, invocation, program })
    }

    pub fn system(&self, streams: Streams) -> System {
        let name = self.invocation.file().file_name().unwrap_or_default().to_string_lossy();
        System::new(
            std::sync::Arc::new(heddle_runtime::system::ThisComputer),
            streams,
            &name,
            &self.invocation.raw_arguments(),
        )
    }

    /// A fresh runtime.
    pub fn start(&self, cores: usize, limits: Limits, streams: Streams) -> Result<Runtime, Failure> {
        let options = Options { limits, ..options(self.context, self.common, cores) };
        Runtime::new(&self.program, self.program.entry, options, self.system(streams)).map_err(Failure::message)
    }
}

/// What `-j` or `+RTS -N` asks for.
pub fn asked_cores(start: &Start, invocation: &Invocation) -> Result<Option<usize>, Failure> {
    Ok(start.cores.or(invocation.rts_cores().map_err(Failure::Message)?))
}

pub fn run(context: &Context, arguments: &RunArguments) -> Result<u8, Failure> {
    let RunArguments { common, start, program, .. } = arguments;
    if common.model == Some(ModelName::All) {
        return Err(Failure::message("a run has one model: --model all is for `heddle check`"));
    }
    if arguments.seed.is_some() || arguments.replay.is_some() || arguments.trace {
        return Err(Failure::message(
            "real cores follow no seed or schedule, and cannot be traced. Try --model tso in place of them.",
        ));
    }
    let is_native = common.model == Some(ModelName::Native);
    let usual = if is_native { std::thread::available_parallelism().map_or(1, usize::from) } else { 1 };
    let cores = asked_cores(start, program)?.unwrap_or(usual).min(MAX_CORES);
    let launch = Launch::compile(context, common, start.entry.as_deref(), program)?;
    let run_with = |streams| launch.start(cores, limits(common), streams).map(Runtime::run);
    if let Some(runs) = arguments.runs {
        return repeat::run(context, arguments, runs, None, |_, streams| {
            run_with(streams).map(|(ending, statistics)| (Ok(ending), stats::counters(&statistics, cores)))
        });
    }
    let (ending, statistics) = run_with(streams(io::stdin()))?;
    let status = conclude(context.console, &ending);
    stats::report(context, arguments, &stats::counters(&statistics, cores))?;
    Ok(status)
}

pub fn limits(common: &Common) -> Limits {
    let usual = Limits::default();
    let (heap, stack) = (common.max_heap.unwrap_or(usual.heap), common.max_stack.unwrap_or(usual.stack));
    Limits { heap, stack, stress: common.stress_collector, ..usual }
}

/// The process's own output and errors, and this input.
pub fn streams(input: impl Read + Send + 'static) -> Streams {
    Streams {
        input: Box::new(input),
        output: Box::new(io::stdout()),
        errors: Box::new(io::stderr()),
        terminals: [io::stdin().is_terminal(), io::stdout().is_terminal(), io::stderr().is_terminal()],
        stepwise: false,
    }
}

pub fn session(context: &Context, common: &Common, program: &Compiled, system: System) -> Result<Session, Failure> {
    Session::new(program, options(context, common, 1), system).map_err(Failure::message)
}

pub fn fences(common: &Common, cores: usize) -> Fences {
    // Fencing writes restores sequential consistency only on hardware as strong as TSO.
    let native = if cores == 1 || cfg!(target_arch = "x86_64") { Fences::Writes } else { Fences::All };
    common.fences.or(common.model.and_then(|name| name.model(None)).map(|model| model.fences)).unwrap_or(native)
}

fn options(context: &Context, common: &Common, cores: usize) -> Options {
    let console = context.console;
    Options {
        cores,
        fences: fences(common, cores),
        limits: limits(common),
        interrupt: context.interrupt.arm(),
        on_thread_death: Box::new(move |exception| report_death(console, exception)),
    }
}

pub fn report_death(console: Console, exception: &str) {
    console.eprint(format_args!("heddle: a forked thread died of an exception: {exception}\n"));
}

/// Says how the program ended, if it was badly, and gives the exit status.
pub fn conclude(console: Console, ending: &Ending) -> u8 {
    let problem = match ending {
        Ending::Exit(status) => return *status as u8,
        Ending::Exception(text) => format!("uncaught exception: {text}{}", advice(text)),
        Ending::Deadlock(text) => format!("deadlock: {text}"),
        Ending::OutOfMemory => "the computer has run out of memory".to_owned(),
    };
    console.eprint(format_args!("heddle: {problem}\n"));
    1
}

/// A line to add to the exceptions that the runtime itself raises.
pub fn advice(exception: &str) -> &'static str {
    match exception {
        "stack overflow" => "\n  Is a recursion missing its base case? If it is only deep, raise --max-stack.",
        "heap overflow" => "\n  Is an endless structure being kept? If the data is only large, raise --max-heap.",
        "<<loop>>" => "\n  A value is defined in terms of itself, as in `let x = x + 1`.",
        _ => "",
    }
}
