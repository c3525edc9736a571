//! Traces and outcomes in words, for `check`, `run --trace` and the REPL.

pub mod calls;
pub mod columns;
pub mod faults;
pub mod outcomes;
pub mod reasons;
pub mod steps;
pub mod table;
pub mod timeline;

use heddle_semantics::program::{Overrun, SiteInfo};
use std::path::Path;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// `9` in the file that was asked about, and `Queue.hs:9` in another.
pub fn short_place(site: &SiteInfo, main_file: &str) -> String {
    match Path::new(&site.file).file_name() {
        Some(name) if site.file != main_file => format!("{}:{}", name.display(), site.line),
        _ => site.line.to_string(),
    }
}

/// What stopped a thread's pure code, as a noun phrase.
pub fn limit_name(overrun: Overrun) -> String {
    match overrun {
        Overrun::Stack => "the limit on its stack (--max-stack)".into(),
        Overrun::Heap => "the limit on the heap (--max-heap)".into(),
        Overrun::Calls(calls) => {
            let calls =
                if calls % 1_000_000 == 0 { format!("{} million", calls / 1_000_000) } else { calls.to_string() };
            format!("the limit of {calls} calls of pure code between two actions (--max-calls)")
        }
        Overrun::DeepAction(bytes) => {
            format!("an action with over {} KiB of unfinished calls on its stack", bytes >> 10)
        }
        Overrun::Cancelled => "an interruption".into(),
    }
}

/// `12,345`.
pub fn grouped(number: u64) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}

/// `1 outcome`, `12,345 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => format!("{} {conjunction} {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// A program's text on one line, with nothing in it that a terminal would obey.
pub fn one_line(text: &str) -> String {
    let visible = |character: char| match character {
        '\n' => " ⏎ ".to_owned(),
        _ if character.is_control() => character.escape_default().to_string(),
        _ => character.to_string(),
    };
    text.strip_suffix('\n').unwrap_or(text).chars().map(visible).collect()
}

pub fn shortened(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.to_owned();
    }
    let mut used = 0;
    let fits = |character: &char| {
        used += character.width().unwrap_or(0);
        used < width
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// As [`shortened`], but it is the middle that goes. A list that grows does so at one end or the other.
pub fn shortened_within(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.to_owned();
    }
    let reversed = |text: &str| text.chars().rev().collect::<String>();
    let end = reversed(shortened(&reversed(text), width / 2 + 1).trim_end_matches('…'));
    shortened(text, width - width / 2) + &end
}

/// Breaks prose at spaces, and indents the lines after the first.
pub fn wrapped(text: &str, indent: usize) -> String {
    const WIDTH: usize = 100;
    let (mut result, mut column) = (String::new(), indent);
    for word in text.split(' ') {
        if column > indent {
            let is_full = column + 1 + word.width() > WIDTH;
            result += &if is_full { format!("\n{:indent$}", "") } else { " ".into() };
            column = if is_full { indent } else { column + 1 };
        }
        result += word;
        column += word.width();
    }
    result
}
