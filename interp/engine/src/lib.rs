//! Source text and options in, a report out. All of heddle's wording is here.
//!
//! The engine has no terminal and no operating system: it reaches the world only through a [`Host`].

mod axiomatic;
mod capture;
mod check;
mod chip;
mod cores;
mod diagnostic;
mod dump;
mod explain;
mod failure;
mod host;
mod load;
mod model;
mod options;
mod output;
mod page;
mod palette;
mod plan;
pub mod plot;
pub mod repl;
mod run;
mod scale;
mod subject;
mod test;
mod usage;
mod walk;
mod watch;

pub use check::Answer;
pub use diagnostic::Located;
pub use failure::{Failure, REJECTED};
pub use heddle_compile::STACK_BYTES;
pub use heddle_semantics::program::Stream;
pub use host::{Host, INTERRUPTED, Interrupt, Job, MemoryHost};
pub use options::{Command, ModelName, Options};
pub use palette::{Palette, Style};
pub use subject::is_litmus;
pub use test::snapshot;
pub use walk::Walk;

use check::Question;
use heddle_compile::{Image, Recorded};
use heddle_runtime::system::OperatingSystem;
use std::fmt::Display;
use std::sync::Arc;
use std::time::Duration;

/// Its work wants a thread with [`STACK_BYTES`] of stack.
#[derive(Clone)]
pub struct Engine {
    host: Arc<dyn Host>,
    system: Arc<dyn OperatingSystem>,
    /// Where sources come from. It remembers each, so that no report overwrites one.
    files: Arc<Recorded>,
    /// The same for the files that a program reads itself.
    reads: host::Reads,
    image: Image,
    stop: Arc<watch::Stop>,
    /// For what goes to standard output.
    out: Palette,
    err: Palette,
}

impl Engine {
    /// `library_image` is the compiled `prelude`.
    pub fn new(host: Arc<dyn Host>, library_image: &'static [u8]) -> Engine {
        let [out, err] = [Stream::Stdout, Stream::Stderr].map(|stream| Palette { has_colour: host.has_colour(stream) });
        let (system, files) = (host.system(), Arc::new(Recorded::new(host.files())));
        Engine {
            host,
            system,
            files,
            reads: host::Reads::default(),
            image: Image::new(library_image),
            stop: Arc::default(),
            out,
            err,
        }
    }

    /// Does a command, prints its report or what was wrong, and gives the exit status.
    pub fn obey(&self, command: Command, options: &Options) -> u8 {
        let engine = &self.sparing_reads(options);
        let status = usage::check(engine, command, options).and_then(|()| match command {
            Command::Run => run::run(engine, options),
            Command::Check => check::run(engine, Question::Outcomes, options),
            Command::Verify => check::run(engine, Question::Faults, options),
            Command::Test => test::run(engine, options),
            Command::Scale => scale::run(engine, options),
            Command::Dump => dump::run(engine, options),
        });
        status.unwrap_or_else(|failure| self.reject(&failure))
    }

    /// Says what was wrong, and gives the exit status.
    pub fn reject(&self, failure: &Failure) -> u8 {
        self.eprint(failure.render(self.err));
        REJECTED
    }

    /// Writes to standard output, adding no newline.
    fn print(&self, text: impl Display) {
        self.host.print(Stream::Stdout, text.to_string().as_bytes());
    }

    fn eprint(&self, text: impl Display) {
        self.host.print(Stream::Stderr, text.to_string().as_bytes());
    }

    fn now(&self) -> Duration {
        self.system.clock().monotonic()
    }
}
