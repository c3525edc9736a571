//! This computer and its terminal, as the engine's host.

use crate::cache::CachingDisk;
use crate::repl::streams::{Input, Output};
use heddle_compile::Files;
use heddle_engine::{Host, INTERRUPTED, Interrupt, Job, REJECTED, STACK_BYTES, Stream};
use heddle_runtime::system::{OperatingSystem, ThisComputer};
use indicatif::ProgressBar;
use same_file::Handle;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::sync::{Arc, Mutex, OnceLock, PoisonError, mpsc};
use std::time::Duration;

/// Presses within one piece of work after which it is taken to be stuck, and the process ends.
const LAST_PRESS: u32 = 3;
const BETWEEN_FRAMES: Duration = Duration::from_millis(100);

#[derive(Default)]
pub struct Computer {
    interrupt: Interrupt,
    spinner: Mutex<Option<ProgressBar>>,
    /// The REPL shares these with the programs that it runs.
    shared_streams: OnceLock<(Input, Output)>,
}

impl Computer {
    pub fn catch_ctrl_c(&self) {
        let interrupt = self.interrupt.clone();
        // With no handler Ctrl-C keeps its usual meaning, which will do.
        let _ = ctrlc::set_handler(move || {
            if !interrupt.is_armed() || interrupt.press() >= LAST_PRESS {
                process::exit(INTERRUPTED.into());
            }
        });
    }

    pub fn share_streams(&self) -> &(Input, Output) {
        self.shared_streams.get_or_init(|| (Input::open(), Output::default()))
    }
}

impl Host for Computer {
    fn system(&self) -> Arc<dyn OperatingSystem> {
        Arc::new(ThisComputer)
    }

    fn files(&self) -> Arc<dyn Files> {
        Arc::new(CachingDisk::new())
    }

    /// Hard links share no name, so this compares the files themselves. Opening a pipe to do so would wait.
    fn is_same_file(&self, one: &Path, other: &Path) -> bool {
        one.is_file() && other.is_file() && same_file::is_same_file(one, other).unwrap_or(false)
    }

    fn is_input(&self, path: &Path) -> bool {
        path.is_file() && Handle::stdin().is_ok_and(|stdin| Handle::from_path(path).is_ok_and(|file| file == stdin))
    }

    fn input(&self) -> Box<dyn Read + Send> {
        match self.shared_streams.get() {
            Some((input, _)) => Box::new(input.for_programs()),
            None => Box::new(io::stdin()),
        }
    }

    fn output(&self, stream: Stream) -> Box<dyn Write + Send> {
        match (stream, self.shared_streams.get()) {
            (Stream::Stdout, Some((_, output))) => Box::new(output.clone()),
            (Stream::Stdout, None) => Box::new(io::stdout()),
            (Stream::Stderr, _) => Box::new(io::stderr()),
        }
    }

    fn print(&self, stream: Stream, bytes: &[u8]) {
        if stream == Stream::Stderr {
            let _nowhere_left_to_say_so = io::stderr().write_all(bytes);
        } else if let Err(error) = write_out(bytes) {
            self.print(Stream::Stderr, format!("heddle: cannot write the output: {error}\n").as_bytes());
            process::exit(REJECTED.into());
        }
    }

    fn terminals(&self) -> [bool; 3] {
        [io::stdin().is_terminal(), io::stdout().is_terminal(), io::stderr().is_terminal()]
    }

    fn has_colour(&self, stream: Stream) -> bool {
        let variable = |name| std::env::var_os(name).unwrap_or_default();
        let is_terminal =
            if stream == Stream::Stdout { io::stdout().is_terminal() } else { io::stderr().is_terminal() };
        is_terminal && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
    }

    fn cores(&self) -> usize {
        std::thread::available_parallelism().map_or(1, usize::from)
    }

    fn spawn(&self, job: Job) -> Result<(), Job> {
        // The job is handed over only once there is a thread to take it.
        let (sender, receiver) = mpsc::channel::<Job>();
        let work = move || receiver.into_iter().for_each(|job| job());
        match std::thread::Builder::new().name("search".into()).stack_size(STACK_BYTES).spawn(work) {
            Ok(_detached) => sender.send(job).map_err(|unsent| unsent.0),
            Err(_) => Err(job),
        }
    }

    fn interrupt(&self) -> &Interrupt {
        &self.interrupt
    }

    fn progress(&self, news: Option<&str>) -> bool {
        if !io::stderr().is_terminal() {
            return false;
        }
        let mut spinner = self.spinner.lock().unwrap_or_else(PoisonError::into_inner);
        match news {
            Some(news) => spinner.get_or_insert_with(new_spinner).set_message(news.to_owned()),
            None => spinner.take().iter().for_each(ProgressBar::finish_and_clear),
        }
        true
    }

    fn shell(&self, line: &str, files: &[PathBuf]) -> io::Result<()> {
        let status = if cfg!(windows) {
            Command::new("cmd").args(["/C", line]).args(files).status()
        } else {
            let line = if files.is_empty() { line.to_owned() } else { format!("{line} \"$@\"") };
            Command::new("sh").args(["-c", &line, "sh"]).args(files).status()
        };
        status.map(drop)
    }
}

fn new_spinner() -> ProgressBar {
    let spinner = ProgressBar::new_spinner();
    spinner.enable_steady_tick(BETWEEN_FRAMES);
    spinner
}

/// Writes to standard output at once. A closed pipe ends the process quietly.
pub fn write_out(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => process::exit(0),
        written => written,
    }
}
