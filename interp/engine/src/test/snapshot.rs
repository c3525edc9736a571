//! `NAME.outcomes`: what a program can do on each model, as text that a person can read and a diff can compare.
//!
//! ```text
//! format: heddle outcomes 1
//! delays: any
//!
//! model: tso
//! fences: none
//! fault: deadlock
//! outcome: "(0,0)\n" exit 0
//! ```
//!
//! Each line is a key and a value. The options come first. Then each `model` starts a section, whose lines are sorted.
//! An output is a JSON string, and so is an ending that has a program's own text in it.

use serde_json::Value;
use std::collections::BTreeSet;
use std::fmt;

const FORMAT: &str = "heddle outcomes ";
const VERSION: u32 = 1;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Snapshot {
    /// Those that decide what the program can do, by their names on the command line.
    pub options: Vec<(String, String)>,
    pub sections: Vec<Section>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Section {
    pub model: String,
    /// `None` for the model's own policy.
    pub fences: Option<String>,
    pub facts: BTreeSet<Fact>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fact {
    Fault(String),
    Outcome { stdout: String, ending: String },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SnapshotError {
    /// The line, counted from 1, and what is wrong with it.
    Malformed(usize, &'static str),
    LaterVersion(u32),
}

impl fmt::Display for SnapshotError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            SnapshotError::Malformed(line, problem) => write!(out, "line {line} {problem}"),
            SnapshotError::LaterVersion(version) => {
                write!(out, "it has format {version}, from a later heddle, and this one knows only {VERSION}")
            }
        }
    }
}

/// As it is, if that can be read back from the end of a line; otherwise as a JSON string.
fn written(text: &str) -> String {
    let is_plain =
        |character: char| character.is_ascii_graphic() && !matches!(character, '"' | ':') || character == ' ';
    if !text.is_empty() && text.trim() == text && text.chars().all(is_plain) { text.into() } else { quoted(text) }
}

fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}

fn read(text: &str) -> Option<String> {
    if text.starts_with('"') { serde_json::from_str(text).ok() } else { (!text.is_empty()).then(|| text.into()) }
}

fn read_outcome(text: &str) -> Option<Fact> {
    let mut strings = serde_json::Deserializer::from_str(text).into_iter();
    let stdout = strings.next()?.ok()?;
    Some(Fact::Outcome { stdout, ending: read(text[strings.byte_offset()..].trim_start())? })
}

impl fmt::Display for Fact {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fact::Fault(kind) => write!(out, "fault: {}", written(kind)),
            Fact::Outcome { stdout, ending } => write!(out, "outcome: {} {}", quoted(stdout), written(ending)),
        }
    }
}

impl fmt::Display for Snapshot {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "format: {FORMAT}{VERSION}")?;
        self.options.iter().try_for_each(|(name, value)| writeln!(out, "{name}: {}", written(value)))?;
        for Section { model, fences, facts } in &self.sections {
            writeln!(out, "\nmodel: {}", written(model))?;
            fences.iter().try_for_each(|fences| writeln!(out, "fences: {}", written(fences)))?;
            facts.iter().try_for_each(|fact| writeln!(out, "{fact}"))?;
        }
        Ok(())
    }
}

impl std::str::FromStr for Snapshot {
    type Err = SnapshotError;

    /// Blank lines, and those that start with `#`, are passed over.
    fn from_str(text: &str) -> Result<Snapshot, SnapshotError> {
        let lines = (1..).zip(text.lines().map(str::trim));
        let mut lines = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
        let (number, first) = lines.next().unwrap_or((1, ""));
        let version = first.strip_prefix("format:").and_then(|rest| rest.trim().strip_prefix(FORMAT)?.parse().ok());
        match version {
            Some(VERSION) => {}
            Some(later) if later > VERSION => return Err(SnapshotError::LaterVersion(later)),
            _ => return Err(SnapshotError::Malformed(number, "should be `format: heddle outcomes 1`")),
        }
        let (mut snapshot, mut last) = (Snapshot::default(), number);
        for (number, line) in lines {
            snapshot.add(line).map_err(|problem| SnapshotError::Malformed(number, problem))?;
            last = number;
        }
        match snapshot.sections.is_empty() {
            true => Err(SnapshotError::Malformed(last, "is the last, and no `model` has been named")),
            false => Ok(snapshot),
        }
    }
}

impl Snapshot {
    fn add(&mut self, line: &str) -> Result<(), &'static str> {
        let (key, rest) = line.split_once(':').ok_or("should be a key, a colon and a value")?;
        let (key, rest) = (key.trim_end(), rest.trim_start());
        let value = || read(rest).ok_or("has no value that can be read");
        match (key, self.sections.last_mut()) {
            ("model", _) => self.sections.push(Section { model: value()?, ..Section::default() }),
            ("fences", Some(section)) => section.fences = Some(value()?),
            ("fault", Some(section)) => _ = section.facts.insert(Fact::Fault(value()?)),
            ("outcome", Some(section)) => {
                section.facts.insert(read_outcome(rest).ok_or("should have an output in quotes, and then an ending")?);
            }
            ("fences" | "fault" | "outcome", None) => return Err("comes before any `model`"),
            (_, Some(_)) => return Err("should be a `model`, `fences`, `fault` or `outcome`"),
            (_, None) => self.options.push((key.into(), value()?)),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_of_a_program_is_read_back() {
        let texts = ["", " ", "a\nb", "\"", "# x", "exit 0", "exception: é \r", "\u{0}\u{2028}", "model: sc"];
        let outcome = |text: &str| Fact::Outcome { stdout: text.into(), ending: text.into() };
        let section = Section { model: "sc".into(), fences: None, facts: texts.map(outcome).into() };
        let snapshot =
            Snapshot { options: texts.map(|text| ("macro".into(), text.into())).into(), sections: vec![section] };
        assert_eq!(snapshot.to_string().parse(), Ok(snapshot));
    }

    #[test]
    fn damage_is_named_by_its_line() {
        let line = |text: &str| match format!("format: heddle outcomes 1\n{text}").parse::<Snapshot>() {
            Err(SnapshotError::Malformed(line, _)) => line,
            other => panic!("{other:?}"),
        };
        let damaged =
            ["", "fault: stuck", "model: sc\n<<<<<<< HEAD", "model: sc\n\noutcome: \"cut", "model: sc\noutcome: \"\""];
        assert_eq!(damaged.map(line), [1, 2, 3, 4, 3]);
        assert_eq!("format: heddle outcomes 2".parse::<Snapshot>(), Err(SnapshotError::LaterVersion(2)));
    }
}
