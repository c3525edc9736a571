//! All that the engine asks of the world.

mod files;
mod interrupt;
mod memory;
mod reads;

pub use interrupt::{INTERRUPTED, Interrupt};
pub use memory::MemoryHost;
pub use reads::Reads;

use heddle_compile::Files;
use heddle_runtime::system::OperatingSystem;
use heddle_semantics::program::Stream;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub type Job = Box<dyn FnOnce() + Send>;

/// The command line supplies the computer's own. Tests and the browser supply one from memory.
pub trait Host: Send + Sync {
    /// Files, the environment and the clock, for the engine and for the programs that it runs.
    fn system(&self) -> Arc<dyn OperatingSystem>;

    /// Where the compiler finds sources.
    fn files(&self) -> Arc<dyn Files> {
        Arc::new(files::FilesOf(self.system()))
    }

    /// Whether two paths lead to one file.
    fn is_same_file(&self, one: &Path, other: &Path) -> bool {
        let system = self.system();
        system.canonical(one).is_ok_and(|one| system.canonical(other).is_ok_and(|other| one == other))
    }

    /// Whether standard input is this file.
    fn is_input(&self, _path: &Path) -> bool {
        false
    }

    /// Standard input, from where it has been read to.
    fn input(&self) -> Box<dyn Read + Send>;

    /// A stream for a program, which is told when a write fails.
    fn output(&self, stream: Stream) -> Box<dyn Write + Send>;

    /// Writes what the engine itself has to say, at once.
    fn print(&self, stream: Stream, bytes: &[u8]) {
        let _nowhere_left_to_say_so = self.output(stream).write_all(bytes);
    }

    /// Whether a person is at standard input, output and errors, in that order.
    fn terminals(&self) -> [bool; 3] {
        [false; 3]
    }

    fn has_colour(&self, _stream: Stream) -> bool {
        false
    }

    /// How many threads can run at once.
    fn cores(&self) -> usize {
        1
    }

    /// Starts a job on a thread with [`crate::STACK_BYTES`] of stack, for which nobody has to wait. A host with no threads
    /// gives the job back.
    fn spawn(&self, job: Job) -> Result<(), Job> {
        Err(job)
    }

    fn interrupt(&self) -> &Interrupt;

    /// Shows how long work is going, in place of the last news, or with `None` takes the news away. If it returns
    /// `false`, the engine prints a line now and then.
    fn progress(&self, _news: Option<&str>) -> bool {
        false
    }

    /// Shows the report of [`Engine::search`](crate::Engine::search) while its page is still being made.
    fn preview(&self, _report: &str) {}

    /// Gives a line to the shell. The files are added as words that the shell does not look into.
    fn shell(&self, _line: &str, _files: &[PathBuf]) -> io::Result<()> {
        Err(io::Error::new(io::ErrorKind::Unsupported, "there is none here"))
    }
}
