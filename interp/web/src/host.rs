//! The world as a worker has it: files in memory, the browser's clock, and messages to the page.

use crate::boundary::{self, Channel, send};
use crate::job::Job;
use heddle_engine::{Host, Interrupt, Stream};
use heddle_runtime::system::{Clock, InMemory, OperatingSystem};
use std::io::{self, Cursor, Read, Write};
use std::sync::Arc;
use std::time::Duration;

pub struct Browser {
    system: Arc<InMemory>,
    input: String,
    /// Whether a person is typing at the REPL.
    is_interactive: bool,
    /// Nothing presses it: the page stops a worker by ending it.
    interrupt: Interrupt,
}

impl Browser {
    pub fn new(job: &Job, is_interactive: bool) -> Browser {
        let empty = InMemory::default().with_clock(BrowserClock);
        let system = job.files.iter().fold(empty, |system, (path, text)| system.with_file(path, text.as_bytes()));
        Browser { system: Arc::new(system), input: job.input.clone(), is_interactive, interrupt: Interrupt::default() }
    }
}

impl Host for Browser {
    fn system(&self) -> Arc<dyn OperatingSystem> {
        self.system.clone()
    }

    fn input(&self) -> Box<dyn Read + Send> {
        Box::new(Cursor::new(self.input.clone()))
    }

    fn output(&self, stream: Stream) -> Box<dyn Write + Send> {
        Box::new(if stream == Stream::Stdout { Channel::Stdout } else { Channel::Stderr })
    }

    /// Someone is watching, so output is not held back for long.
    fn terminals(&self) -> [bool; 3] {
        [self.is_interactive, true, true]
    }

    fn interrupt(&self) -> &Interrupt {
        &self.interrupt
    }

    fn progress(&self, news: Option<&str>) -> bool {
        // The page tells the time itself, and has no Ctrl-C to advise.
        let news = news.unwrap_or_default();
        send(Channel::Progress, news.split_once(" after ").map_or(news, |(counts, _)| counts).as_bytes());
        true
    }

    fn preview(&self, report: &str) {
        send(Channel::Preview, report.lines().next().unwrap_or_default().as_bytes());
    }
}

impl Write for Channel {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        send(*self, bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct BrowserClock;

impl Clock for BrowserClock {
    fn wall(&self) -> Duration {
        Duration::from_secs_f64(boundary::wall().max(0.0) / 1e3)
    }

    fn monotonic(&self) -> Duration {
        Duration::from_secs_f64(boundary::monotonic() / 1e3)
    }

    /// A browser does not tell.
    fn cpu(&self) -> Duration {
        self.monotonic()
    }

    fn sleep(&self, time: Duration) {
        boundary::sleep(time.as_secs_f64() * 1e3);
    }
}
