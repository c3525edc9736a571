//! The REPL: GHCi's habits, and commands that explore an action under a memory model.
//!
//! It never waits for a line. A front end shows [`Repl::prompt`], and hands over each line as it comes.

mod assistant;
mod command;
mod comments;
mod describe;
mod evaluate;
mod explore;
mod generate;
mod instances;
mod lines;
mod obey;
mod settings;
mod sprint;
mod step;
mod workspace;

pub use assistant::{Completion, Vocabulary, highlight};

use crate::failure::Failure;
use crate::load::compiler_options;
use crate::options::Options;
use crate::palette::Style;
use crate::subject::{is_litmus, load_litmus};
use crate::walk::Walk;
use crate::{Engine, usage};
use evaluate::Evaluator;
use heddle_compile::Files;
use heddle_syntax::{Excerpt, MAX_FILE_BYTES, Span};
use settings::Settings;
use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use workspace::{INTERACTIVE, Workspace};

pub struct Repl {
    engine: Engine,
    options: Options,
    evaluator: Evaluator,
    mode: Mode,
    /// The inputs that have been read and not yet obeyed, as places in the transcript.
    pending: VecDeque<Span>,
    /// What `:reload` loads, even if the last attempt failed.
    file: Option<PathBuf>,
    /// The files of `:add`.
    added: Vec<PathBuf>,
    /// The files that `:script` is in the middle of.
    scripts: Vec<PathBuf>,
    settings: Settings,
}

/// What the next line is for.
enum Mode {
    Ready,
    /// It adds to this text. If a block `is_open`, only a blank line ends it.
    Continuing {
        text: String,
        is_open: bool,
    },
    Stepping(Walk),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Continue,
    Quit,
}

impl Engine {
    /// Says something that is not a result, and so is left out of a pipe.
    fn chat(&self, text: impl std::fmt::Display) {
        if let [true, true, _] = self.host.terminals() {
            self.print(self.out.paint(Style::Dim, text) + "\n");
        }
    }
}

fn empty_workspace(engine: &Engine, options: &Options) -> Workspace {
    Workspace::new(engine, compiler_options(engine, options, false))
}

fn load(engine: &Engine, options: &Options, file: Option<&Path>) -> Result<Workspace, Failure> {
    let Some(path) = file else { return Ok(empty_workspace(engine, options)) };
    if is_litmus(path) {
        load_litmus(engine, path)?;
        engine.chat(format!("Loaded {}. Try :check or :step.", path.display()));
        return Ok(empty_workspace(engine, options));
    }
    let (compiler, path) = (compiler_options(engine, options, false), engine.source_file(path, &options.include));
    let packages = compiler.packages.as_ref().filter(|_| !engine.files.is_file(&path));
    let in_project = packages.and_then(|packages| packages.in_project(path.to_str()?, Path::new(INTERACTIVE)));
    let path = in_project.unwrap_or(path);
    let workspace = Workspace::load(engine, compiler.clone(), &path);
    engine.warn_of_ignored_descriptions(&compiler);
    let workspace = workspace?;
    if options.inputs.is_empty() {
        engine.chat(format!("Loaded {}.", path.display()));
    }
    Ok(workspace)
}

impl Repl {
    /// Loads the options' file, if they name one. Where a person is typing, a file that fails to load is no failure.
    pub fn new(engine: &Engine, options: Options) -> Result<Repl, Failure> {
        usage::check_repl(&options)?;
        let version = env!("CARGO_PKG_VERSION");
        let is_batch = !options.inputs.is_empty();
        if !is_batch {
            engine.chat(format!("heddle {version}, a Haskell with a choice of memory models. Type :help for help."));
        }
        let file = Some(options.file.clone()).filter(|file| !file.as_os_str().is_empty());
        let mut workspace = match load(engine, &options, file.as_deref()) {
            Ok(workspace) => workspace,
            Err(failure) if is_batch || !engine.host.terminals()[0] => return Err(failure),
            Err(failure) => {
                engine.reject(&failure);
                engine.chat("Nothing is loaded. :reload tries again.");
                empty_workspace(engine, &options)
            }
        };
        for name in &options.extensions {
            workspace.extensions = workspace.extensions.set(name).map_err(Failure::message)?;
        }
        let evaluator = Evaluator::new(engine, &options, workspace)?;
        let (mode, pending, settings) = (Mode::Ready, VecDeque::new(), Settings::default());
        let (added, scripts) = (Vec::new(), Vec::new());
        Ok(Repl { engine: engine.clone(), options, evaluator, mode, pending, file, added, scripts, settings })
    }

    /// Obeys [`Options::inputs`] up to the first that fails, and gives the exit status.
    pub fn batch(mut self) -> u8 {
        let inputs = self.options.inputs.clone();
        let last = inputs.iter().map(|text| self.obey_all(text)).find(|outcome| *outcome != Ok(Flow::Continue));
        last.and_then(Result::err).unwrap_or(0)
    }

    pub fn prompt(&self) -> String {
        let usual = || format!("{}> ", self.evaluator.workspace.root.map_or("heddle", |module| module.as_str()));
        let prompt = self.settings.prompt.clone().unwrap_or_else(usual);
        match self.mode {
            Mode::Ready => prompt,
            Mode::Continuing { .. } => prompt.replace('>', "|"),
            Mode::Stepping(_) => "step> ".into(),
        }
    }

    /// Takes a line, or a paste of several, and does all that it completes.
    pub fn obey(&mut self, line: &str) -> Flow {
        self.read(line);
        self.proceed()
    }

    /// The first half of [`Repl::obey`]. It gives the text that the line completes, for a history.
    pub fn read(&mut self, line: &str) -> Option<String> {
        let (text, is_open) = match std::mem::replace(&mut self.mode, Mode::Ready) {
            Mode::Ready => {
                let extensions = self.evaluator.workspace.extensions;
                (line.to_owned(), self.settings.joins_lines && lines::is_unfinished(line, extensions))
            }
            Mode::Continuing { text, is_open } => (text + "\n" + line, is_open && !line.trim().is_empty()),
            Mode::Stepping(mut walk) => {
                self.engine.host.interrupt().arm();
                let step = || walk.with(|subject, moves| step::obey_line(&self.engine, subject, moves, line));
                if survive(step) == Some(true) {
                    self.mode = Mode::Stepping(walk);
                }
                return None;
            }
        };
        if (is_open || lines::has_open_braces(&text)) && text.len() <= MAX_FILE_BYTES {
            self.mode = Mode::Continuing { text, is_open };
            return None;
        }
        self.enqueue(&text);
        Some(text)
    }

    fn enqueue(&mut self, text: &str) {
        let inputs = self.record(text);
        self.pending.extend(inputs);
    }

    /// Adds a text to the transcript, and gives the places of its inputs.
    fn record(&mut self, text: &str) -> Vec<Span> {
        let workspace = &mut self.evaluator.workspace;
        let whole = workspace.record(text);
        let (inputs, start) = (lines::inputs_in(text, workspace.extensions).into_iter(), whole.start as usize);
        inputs.map(|input| Span::new(whole.file, start + input.start..start + input.end)).collect()
    }

    /// The second half of [`Repl::obey`].
    pub fn proceed(&mut self) -> Flow {
        while matches!(self.mode, Mode::Ready)
            && let Some(span) = self.pending.pop_front()
        {
            if self.obey_span(span) == Ok(Flow::Quit) {
                return Flow::Quit;
            }
        }
        Flow::Continue
    }

    /// Obeys the inputs of a text, until one fails, quits or starts `:step`.
    fn obey_all(&mut self, text: &str) -> Result<Flow, u8> {
        for span in self.record(text) {
            if matches!(self.mode, Mode::Ready) && self.obey_span(span)? == Flow::Quit {
                return Ok(Flow::Quit);
            }
        }
        Ok(Flow::Continue)
    }

    /// A failure is shown, and gives an exit status.
    fn obey_span(&mut self, span: Span) -> Result<Flow, u8> {
        let text = self.evaluator.workspace.text(span).to_owned();
        self.engine.host.interrupt().arm();
        let outcome = survive(|| self.obey_input(Excerpt { text: &text, span }));
        match (outcome, self.evaluator.failure.take()) {
            (Some(Ok(flow)), None) => Ok(flow),
            (Some(Err(failure)), _) => Err(self.engine.reject(&failure)),
            (_, status) => Err(status.unwrap_or(1)),
        }
    }

    /// Ctrl-C at the prompt: it drops an unfinished input, or leaves `:step`.
    pub fn cancel(&mut self) -> Flow {
        self.mode = Mode::Ready;
        self.proceed()
    }

    /// Ctrl-D, or the end of the input: it finishes an input, leaves `:step`, or else quits.
    pub fn finish(&mut self) -> Flow {
        match std::mem::replace(&mut self.mode, Mode::Ready) {
            Mode::Ready => return Flow::Quit,
            Mode::Continuing { text, .. } => self.enqueue(&text),
            Mode::Stepping(_) => {}
        }
        self.proceed()
    }

    pub fn vocabulary(&self) -> Vocabulary {
        Vocabulary::of(&self.engine, &self.evaluator.workspace)
    }

    /// Whether [`Repl::idle`] has anything to do.
    pub fn has_threads(&self) -> bool {
        !matches!(self.mode, Mode::Stepping(_)) && self.evaluator.has_forked()
    }

    /// Runs the threads that earlier inputs have forked, until the host's interrupt is pressed.
    pub fn idle(&mut self) {
        self.evaluator.idle();
    }
}

/// `None` if the work panicked, which the panic hook has then reported. The session goes on.
fn survive<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}
