//! The REPL: GHCi's habits, and commands that explore an action under a memory model.

mod assistant;
mod command;
mod describe;
mod editor;
mod evaluate;
mod explore;
mod generate;
mod lines;
mod obey;
mod settings;
mod sprint;
mod step;
mod streams;
mod workspace;

use crate::arguments::{Common, ReplArguments};
use crate::console::Style;
use crate::failure::Failure;
use crate::subject::is_litmus;
use crate::{Context, crash, load, run};
use editor::{Line, Reader};
use evaluate::Evaluator;
use generate::SUPPORT;
use heddle_runtime::system::System;
use heddle_syntax::{Excerpt, MAX_FILE_BYTES, Span};
use heddle_types::core::Name;
use settings::Settings;
use std::collections::VecDeque;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use streams::{Input, Output};
use workspace::Workspace;

struct Repl<'a> {
    context: &'a Context,
    common: Common,
    reader: Reader,
    input: Input,
    output: Output,
    /// The inputs that have been read and not yet obeyed, as places in the transcript.
    pending: VecDeque<Span>,
    /// What `:reload` loads, even if the last attempt failed.
    file: Option<PathBuf>,
    settings: Settings,
}

enum Flow {
    Continue,
    /// Start again, with an empty heap.
    Replace(Box<Workspace>),
    Quit,
}

pub fn run(context: &Context, ReplArguments { file, common }: ReplArguments) -> Result<u8, Failure> {
    let input = Input::open();
    let mut repl = Repl {
        context,
        common,
        reader: Reader::new(context.console, input.clone()),
        input,
        output: Output::default(),
        pending: VecDeque::new(),
        file,
        settings: Settings::default(),
    };
    let version = env!("CARGO_PKG_VERSION");
    repl.chat(format!("heddle {version}, a Haskell with a choice of memory models. Type :help for help."));
    let mut workspace = match repl.load() {
        Ok(workspace) => workspace,
        Err(failure) if !repl.reader.is_terminal() => return Err(failure),
        Err(failure) => {
            failure.report(&context.console);
            repl.chat("Nothing is loaded. :reload tries again.");
            Workspace::new(context, load::options(&repl.common, None, false))
        }
    };
    for name in &repl.common.extensions {
        workspace.extensions = workspace.extensions.set(name).map_err(Failure::message)?;
    }
    while let Flow::Replace(next) = repl.converse(workspace)? {
        workspace = *next;
    }
    Ok(0)
}

impl Repl<'_> {
    /// Says something that is not a result, and so is left out of a pipe.
    fn chat(&self, text: impl std::fmt::Display) {
        if self.reader.is_terminal() && io::stdout().is_terminal() {
            self.context.console.print(self.context.console.out.paint(Style::Dim, text) + "\n");
        }
    }

    fn load(&self) -> Result<Workspace, Failure> {
        let options = load::options(&self.common, None, false);
        let Some(path) = &self.file else { return Ok(Workspace::new(self.context, options)) };
        if is_litmus(path) {
            self.litmus_subject(path)?;
            self.chat(format!("Loaded {}. Try :check or :step.", path.display()));
            return Ok(Workspace::new(self.context, options));
        }
        let path = load::source_file(path, &self.common.include);
        let workspace = Workspace::load(self.context, options, &path)?;
        self.chat(format!("Loaded {}.", path.display()));
        Ok(workspace)
    }

    /// Obeys inputs until one replaces the workspace, or they end.
    fn converse(&mut self, mut workspace: Workspace) -> Result<Flow, Failure> {
        let mut streams = run::streams(self.input.for_programs());
        streams.output = Box::new(self.output.clone());
        let support = workspace.program(Name::new(SUPPORT, "prepare"))?;
        let system = System::new(
            std::sync::Arc::new(heddle_runtime::system::ThisComputer),
            streams,
            workspace::INTERACTIVE,
            &[],
        );
        let heap = run::session(self.context, &self.common, &support, system)?;
        let mut evaluator = Evaluator { context: self.context, workspace, heap };
        evaluator.perform(support.entry)?;
        while let Some(span) = self.next_input(&mut evaluator)? {
            let text = evaluator.workspace.text(span).to_owned();
            self.context.interrupt.arm();
            match crash::survive(|| self.obey(&mut evaluator, Excerpt { text: &text, span })) {
                None | Some(Ok(Flow::Continue)) => {}
                Some(Ok(flow)) => return Ok(flow),
                Some(Err(failure)) => failure.report(&self.context.console),
            }
        }
        Ok(Flow::Quit)
    }

    fn next_input(&mut self, evaluator: &mut Evaluator) -> Result<Option<Span>, Failure> {
        while self.pending.is_empty() {
            if self.reader.is_terminal() {
                self.output.finish_line();
                self.reader.learn(assistant::Vocabulary::of(self.context, &evaluator.workspace));
            }
            let Some(text) = self.read_lines(evaluator)? else { return Ok(None) };
            let workspace = &mut evaluator.workspace;
            self.reader.remember(&text);
            let whole = workspace.record(&text);
            let inputs = lines::inputs_in(&text, workspace.extensions).into_iter();
            let start = whole.start as usize;
            self.pending = inputs.map(|input| Span::new(whole.file, start + input.start..start + input.end)).collect();
        }
        Ok(self.pending.pop_front())
    }

    /// Reads a line or a paste, and then as many lines as it takes to finish it.
    fn read_lines(&mut self, evaluator: &mut Evaluator) -> Result<Option<String>, Failure> {
        let (root, extensions) = (evaluator.workspace.root, evaluator.workspace.extensions);
        let usual = || format!("{}> ", root.map_or("heddle", |module| module.as_str()));
        let (prompt, reader) = (self.settings.prompt.clone().unwrap_or_else(usual), &mut self.reader);
        // A piped session prints the same every time, so there threads run only along with the inputs.
        let mut read = |prompt: &str| match reader.is_terminal() {
            true => evaluator.meanwhile(|| reader.read(prompt)),
            false => reader.read(prompt),
        };
        let mut text = match read(&prompt) {
            Line::Text(text) => text,
            Line::Cancelled => String::new(),
            Line::Unreadable(why) => return Err(Failure::Message(format!("cannot read the input: {why}"))),
            Line::End => return Ok(None),
        };
        let mut is_open = self.settings.joins_lines && lines::is_unfinished(&text, extensions);
        while (is_open || lines::has_open_braces(&text)) && text.len() <= MAX_FILE_BYTES {
            match read(&prompt.replace('>', "|")) {
                Line::Text(line) => {
                    is_open &= !line.trim().is_empty();
                    text.extend(["\n", &line]);
                }
                Line::Cancelled => return Ok(Some(String::new())),
                Line::Unreadable(_) | Line::End => break,
            }
        }
        Ok(Some(text))
    }
}
