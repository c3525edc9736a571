//! A file for the stepper to run: a Haskell program or a litmus test.

use crate::Context;
use crate::arguments::{Common, Program, Start};
use crate::diagnostic::{Explained, File};
use crate::failure::Failure;
use heddle_semantics::explore::Refusal;
use heddle_semantics::litmus::Litmus;
use heddle_semantics::model::Model;
use heddle_semantics::schedule::Schedule;
use heddle_semantics::step::Stepper;
use heddle_syntax::{FileId, Span};
use std::ops::Range;
use std::path::Path;

pub struct Subject {
    file: String,
    source: Source,
    /// What a command needs, besides a schedule, to run the same program.
    replay_words: Vec<String>,
}

enum Source {
    Litmus(Box<Litmus>),
}

pub fn is_litmus(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "litmus")
}

fn rejection(message: impl ToString, path: &str, text: &str, range: Range<usize>) -> Failure {
    let span = Span { file: FileId(0), start: range.start as u32, end: range.end as u32 };
    let file = File { path: path.to_owned(), text: text.into() };
    Failure::Rejected(vec![Explained::new(message, span, "here").in_files(|_| Some(file.clone()))])
}

fn load_litmus(path: &Path, file: &str) -> Result<Litmus, Failure> {
    let bytes = std::fs::read(path).map_err(|error| Failure::Message(format!("cannot read {file}: {error}")))?;
    let text = String::from_utf8_lossy(&bytes);
    Litmus::parse(&text).map_err(|error| rejection(error.problem, file, &text, error.span))
}

fn shell_quoted(word: &str) -> String {
    let is_plain = !word.is_empty()
        && word.chars().all(|character| character.is_alphanumeric() || "+,-./:=@_".contains(character));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

impl Subject {
    pub fn load(
        context: &Context,
        path: &Path,
        common: &Common,
        start: &Start,
        program: &Program,
    ) -> Result<Subject, Failure> {
        let file = path.display().to_string();
        let source = Source::Litmus(Box::new(load_litmus(path, &file)?));
        let mut replay_words: Vec<String> =
            start.entry.iter().flat_map(|entry| ["--entry".into(), entry.clone()]).collect();
        replay_words.extend(common.include.iter().flat_map(|folder| ["-i".into(), folder.display().to_string()]));
        replay_words.push(file.clone());
        replay_words.extend(program.arguments());
        Ok(Subject { file, source, replay_words })
    }

    pub fn file(&self) -> &str {
        &self.file
    }

    pub fn litmus(&self) -> Option<&Litmus> {
        match &self.source {
            Source::Litmus(test) => Some(test),
        }
    }

    /// For searches, replays and short runs.
    pub fn interned(&self, model: Model) -> Stepper<'_> {
        match &self.source {
            Source::Litmus(test) => Stepper::interned(test.program(&self.file), model),
        }
    }

    /// For one run of any length.
    pub fn linear(&self, model: Model) -> Stepper<'_> {
        match &self.source {
            Source::Litmus(_) => self.interned(model),
        }
    }

    pub fn replay_command(&self, schedule: &Schedule) -> String {
        let words: Vec<String> = self.replay_words.iter().map(|word| shell_quoted(word)).collect();
        format!("heddle run --trace --replay {schedule} {}", words.join(" "))
    }

    pub fn refused(&self, refusal: &Refusal) -> Failure {
        let message = format!("a memory model cannot account for {}", refusal.what);
        let at_its_place = refusal.site.as_ref().and_then(|site| {
            let text = std::fs::read_to_string(&site.file).ok()?;
            let line_start: usize = text.split_inclusive('\n').take(site.line as usize - 1).map(str::len).sum();
            let start = line_start + text[line_start..].char_indices().nth(site.column as usize - 1)?.0;
            Some(rejection(&message, &site.file, &text, start..start + site.function.len()))
        });
        at_its_place.unwrap_or_else(|| Failure::Message(format!("{}: {message}", self.file)))
    }
}
