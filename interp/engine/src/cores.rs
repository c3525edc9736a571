//! A program on the runtime's own scheduler, with one core or several.

use crate::capture::Input;
use crate::failure::Failure;
use crate::options::Options;
use crate::plan::Cores;
use crate::run::{Finished, Runner, report_death, stats};
use crate::{Engine, Stream, load};
use heddle_compile::Compiled;
use heddle_compile::bytecode::Prim;
use heddle_runtime::Limits;
use heddle_runtime::scheduler::{self, Runtime};
use heddle_runtime::system::{Streams, System};
use heddle_syntax::FileId;

/// A compiled program and its arguments, which can be started any number of times.
pub struct Launch<'a> {
    pub engine: &'a Engine,
    pub options: &'a Options,
    program: Compiled,
    may_state_properties: bool,
}

impl<'a> Launch<'a> {
    pub fn compile(engine: &'a Engine, options: &'a Options) -> Result<Self, Failure> {
        let (session, program) = load::compile(engine, options, false)?;
        let mut sources = (0..).map_while(|number| session.sources().find(FileId(number)));
        Ok(Launch {
            engine,
            options,
            program,
            may_state_properties: sources.any(|source| source.text.contains("Test.Heddle")),
        })
    }

    pub fn system(&self, streams: Streams) -> System {
        let name = self.options.file.file_name().unwrap_or_default().to_string_lossy();
        System::new(self.engine.system.clone(), streams, &name, &self.options.arguments)
    }

    /// A fresh runtime.
    pub fn start(&self, cores: Cores, limits: Limits, streams: Streams) -> Result<Runtime, Failure> {
        let options = scheduler_options(self.engine, cores, limits);
        Runtime::new(&self.program, self.program.entry, options, self.system(streams)).map_err(Failure::message)
    }
}

pub fn scheduler_options(engine: &Engine, cores: Cores, limits: Limits) -> scheduler::Options {
    let reporter = engine.clone();
    scheduler::Options {
        cores: cores.count,
        fences: cores.fences,
        limits,
        interrupt: engine.host.interrupt().arm(),
        on_thread_death: Box::new(move |exception| report_death(&reporter, exception)),
    }
}

/// The host's own streams.
pub fn streams(Engine { host, .. }: &Engine) -> Streams {
    Streams {
        input: host.input(),
        output: host.output(Stream::Stdout),
        errors: host.output(Stream::Stderr),
        terminals: host.terminals(),
        stepwise: false,
    }
}

pub struct OnCores<'a> {
    launch: Launch<'a>,
    cores: Cores,
    input: Input,
}

impl<'a> OnCores<'a> {
    pub fn new(engine: &'a Engine, options: &'a Options, cores: Cores) -> Result<Self, Failure> {
        Ok(OnCores { launch: Launch::compile(engine, options)?, cores, input: Input::new(engine.host.input()) })
    }

    pub fn states_invariant(&self) -> Result<bool, Failure> {
        let link = || self.launch.start(self.cores, self.launch.options.limits(), Input::empty().streams().0);
        Ok(self.launch.may_state_properties && link()?.uses(Prim::Watch))
    }

    fn run(&self, streams: Streams) -> Result<Finished, Failure> {
        let runtime = self.launch.start(self.cores, self.launch.options.limits(), streams)?;
        let (ending, statistics) = runtime.run();
        Ok(Finished { counters: stats::counters(&statistics, self.cores.count), ..Finished::from(&ending) })
    }
}

impl Runner for OnCores<'_> {
    fn run_aloud(&mut self, _seed: u64) -> Result<Finished, Failure> {
        self.run(streams(self.launch.engine))
    }

    fn run_quietly(&mut self, _seed: u64) -> Result<(Finished, String), Failure> {
        let (streams, output) = self.input.streams();
        Ok((self.run(streams)?, output.text()))
    }
}
