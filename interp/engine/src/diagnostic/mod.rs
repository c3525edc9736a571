//! Errors at the user's source. Each pass reports data; this module lays all of it out in one way.

mod syntax;
mod typeset;
mod warning;

pub use syntax::explain_syntax;
pub use typeset::pasted_into_litmus;
pub use warning::explain_warning;

use crate::palette::{Palette, Style};
use ariadne::{Color, Config, IndexType, Report, ReportKind};
use heddle_syntax::{FileId, Span};
use serde::Serialize;
use std::ops::Range;
use std::sync::Arc;

/// A line longer than this, in bytes, is shown only around the error.
const LONGEST_LINE: usize = 400;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Severity {
    #[default]
    Error,
    Warning,
}

/// An error or a warning in words, whose spans are still numbers.
#[derive(Default)]
pub struct Explained {
    pub severity: Severity,
    pub message: String,
    /// The first is the place of the error.
    pub labels: Vec<(Span, String)>,
    pub notes: Vec<String>,
    pub helps: Vec<String>,
}

/// An error with all that is needed to show it.
pub struct Diagnostic {
    explained: Explained,
    /// The file of each label.
    files: Vec<File>,
}

#[derive(Clone)]
pub struct File {
    pub path: String,
    pub text: Arc<str>,
}

/// An error as an editor marks it. Lines and columns count from 1, and are 0 for an error with no place.
#[derive(Default, Serialize)]
pub struct Located {
    pub severity: &'static str,
    pub message: String,
    pub file: String,
    pub line: usize,
    pub column: usize,
    pub end_line: usize,
    pub end_column: usize,
    /// All of it, as a terminal shows it.
    pub text: String,
}

fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..offset];
    (before.matches('\n').count() + 1, before.chars().rev().take_while(|&character| character != '\n').count() + 1)
}

impl Explained {
    pub fn new(message: impl ToString, span: Span, label: impl ToString) -> Explained {
        let labels = vec![(span, label.to_string())];
        Explained { message: message.to_string(), labels, ..Explained::default() }
    }

    pub fn label(mut self, span: Span, label: impl ToString) -> Explained {
        self.labels.push((span, label.to_string()));
        self
    }

    pub fn help(mut self, help: impl ToString) -> Explained {
        self.helps.push(help.to_string());
        self
    }

    /// Drops the labels in files whose text is not at hand, such as the library's.
    pub fn in_files(mut self, find: impl Fn(FileId) -> Option<File>) -> Diagnostic {
        let mut files = Vec::new();
        self.labels.retain(|(span, _)| {
            let file = find(span.file).filter(|file| file.text.get(span.range()).is_some());
            file.map(|file| files.push(file)).is_some()
        });
        let culprit = self.labels.first().zip(files.first());
        self.helps
            .extend(culprit.and_then(|((span, _), file)| typeset::advice(&self.message, &file.text, span.range())));
        Diagnostic { explained: self, files }
    }
}

impl Diagnostic {
    pub fn add_help(&mut self, help: &str) {
        self.explained.helps.push(help.to_owned());
    }

    pub fn located(&self) -> Located {
        let (message, text) = (self.explained.message.clone(), self.render(Palette::default()));
        let severity = if self.explained.severity == Severity::Error { "error" } else { "warning" };
        let unplaced = Located { severity, message, text, ..Located::default() };
        let Some(((span, _), file)) = self.explained.labels.first().zip(self.files.first()) else { return unplaced };
        let [(line, column), (end_line, end_column)] =
            [span.start, span.end].map(|offset| line_and_column(&file.text, offset as usize));
        Located { file: file.path.clone(), line, column, end_line, end_column, ..unplaced }
    }

    pub fn render(&self, palette: Palette) -> String {
        let Explained { severity, message, labels, notes, helps } = &self.explained;
        let places: Vec<_> = labels.iter().zip(&self.files).map(|((span, _), file)| Place::new(file, *span)).collect();
        let Some(first) = places.first().filter(|_| places.iter().all(|place| place.longest_line() <= LONGEST_LINE))
        else {
            return self.render_briefly(places.first(), palette);
        };
        let config = Config::new().with_index_type(IndexType::Byte).with_color(palette.has_colour);
        let (kind, colour) = match severity {
            Severity::Error => (ReportKind::Error, Color::Red),
            Severity::Warning => (ReportKind::Warning, Color::Yellow),
        };
        let mut report = Report::build(kind, first.span()).with_config(config).with_message(message);
        let colours = [colour].into_iter().chain(std::iter::repeat(Color::Blue));
        let mut marks: Vec<_> = places.iter().zip(labels).zip(colours).collect();
        // ariadne starts a new excerpt whenever a label is on an earlier line than the one before it.
        marks.sort_by_key(|((place, _), _)| (place.file.path != first.file.path, place.range.end));
        for ((place, (_, text)), colour) in marks {
            report.add_label(ariadne::Label::new(place.span()).with_message(text).with_color(colour));
        }
        report.with_notes(notes);
        report.with_helps(helps);
        // A newline at the end gives an error at the very end of a file a character to point at.
        let sources = ariadne::sources(self.files.iter().map(|file| (file.path.clone(), format!("{}\n", file.text))));
        let mut output = Vec::new();
        match report.finish().write(sources, &mut output) {
            Ok(()) => String::from_utf8_lossy(&output).lines().map(|line| format!("{}\n", line.trim_end())).collect(),
            Err(_) => self.render_briefly(Some(first), palette),
        }
    }

    fn render_briefly(&self, place: Option<&Place>, palette: Palette) -> String {
        let Explained { severity, message, labels, notes, helps } = &self.explained;
        let (style, heading) =
            if *severity == Severity::Error { (Style::Red, "Error:") } else { (Style::Yellow, "Warning:") };
        let mut lines = vec![format!("{} {message}", palette.paint(style, heading))];
        if let Some(place) = place {
            let (line, column) = line_and_column(&place.file.text, place.range.start);
            let after = &place.file.text[place.range.start..];
            let excerpt: String = after.chars().take_while(|&character| character != '\n').take(60).collect();
            lines.push(format!("{}:{line}:{column}: {excerpt}", place.file.path));
            lines.push(labels[0].1.clone());
        }
        lines.extend(notes.iter().map(|note| format!("Note: {note}")));
        lines.extend(helps.iter().map(|help| format!("Help: {help}")));
        lines.join("\n  ") + "\n"
    }
}

struct Place<'a> {
    file: &'a File,
    range: Range<usize>,
}

impl<'a> Place<'a> {
    /// A span of many lines is marked on its first only, which reads better than a bracket down the margin.
    fn new(file: &'a File, span: Span) -> Place<'a> {
        let start = span.start as usize;
        let first_line = file.text[span.range()].lines().next().unwrap_or_default();
        Place { file, range: start..start + first_line.len() }
    }

    fn span(&self) -> (String, Range<usize>) {
        (self.file.path.clone(), self.range.clone())
    }

    fn longest_line(&self) -> usize {
        let (before, after) = self.file.text.split_at(self.range.start);
        before.len() - before.rfind('\n').unwrap_or(0) + after.find('\n').unwrap_or(after.len())
    }
}
