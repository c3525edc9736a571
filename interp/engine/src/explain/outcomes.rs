//! Tables with a row for each outcome.

use super::table::{Entry, Table};
use super::{counted, one_line, shortened};
use crate::palette::Style;
use heddle_semantics::explore::Outcome;
use heddle_semantics::program::Ending;
use std::collections::BTreeSet;
use std::ops::Range;

const MOST_ROWS: usize = 64;
/// Of outcomes that have no end, a few give the idea.
const ROWS_OF_A_SAMPLE: usize = 8;
const WIDEST_OUTPUT: usize = 72;
const WIDEST_ENDING: usize = 60;
/// How much is kept before each place where long outputs differ.
const CONTEXT: usize = 12;

pub struct Row<'a> {
    pub outcome: &'a Outcome,
    /// Such rows are the last to be left out of a long table.
    pub is_notable: bool,
    pub remarks: Vec<Entry>,
}

/// What it printed, or how it ended if that was badly.
pub fn headline(Outcome { stdout, ending }: &Outcome) -> String {
    let text = match ending {
        Ending::Exit(0) if stdout.is_empty() => "no output".into(),
        Ending::Exit(0) => one_line(stdout),
        other => one_line(&other.to_string()),
    };
    shortened(&text, WIDEST_OUTPUT)
}

/// Outcomes are numbered from 1. `headings` are those of the remarks.
pub fn table(rows: Vec<Row>, headings: &[String], is_litmus: bool) -> Table {
    let mut kept: Vec<usize> = (0..rows.len()).collect();
    kept.sort_by_key(|&index| !rows[index].is_notable);
    kept.truncate(MOST_ROWS);
    table_of(rows, kept, headings, is_litmus)
}

/// As [`table`], with only the shortest few of a program's outputs.
pub fn sample(rows: Vec<Row>, headings: &[String]) -> Table {
    let mut kept: Vec<usize> = (0..rows.len()).collect();
    kept.sort_by_key(|&index| (!rows[index].is_notable, rows[index].outcome.stdout.len()));
    kept.truncate(ROWS_OF_A_SAMPLE);
    table_of(rows, kept, headings, false)
}

fn table_of(rows: Vec<Row>, mut kept: Vec<usize>, headings: &[String], is_litmus: bool) -> Table {
    let has_endings = !is_litmus || rows.iter().any(|row| row.outcome.ending != Ending::Exit(0));
    let first_headings =
        ["", if is_litmus { "final state" } else { "output" }, if has_endings { "ending" } else { "" }];
    let mut table = Table::new(first_headings.into_iter().chain(headings.iter().map(String::as_str)));
    kept.sort_unstable();
    let outputs = Vec::from_iter(kept.iter().map(|&index| one_line(&rows[index].outcome.stdout)));
    let outputs = if is_litmus { outputs } else { distinguished(&outputs) };
    for (&index, output) in kept.iter().zip(outputs) {
        let Row { outcome, remarks, .. } = &rows[index];
        let output =
            if outcome.stdout.is_empty() { Entry::styled(Style::Dim, "(nothing)") } else { Entry::plain(output) };
        let ending = match &outcome.ending {
            _ if !has_endings => Entry::default(),
            Ending::Exit(0) => Entry::plain(&outcome.ending),
            other => Entry::styled(Style::Red, shortened(&one_line(&other.to_string()), WIDEST_ENDING)),
        };
        table.add([&[Entry::styled(Style::Dim, index + 1).right(), output, ending], &remarks[..]].concat());
    }
    if kept.len() < rows.len() {
        table.add_banner(format!("--json lists {}", counted(rows.len() - kept.len(), "more outcome")));
    }
    table
}

/// Cuts long outputs down to the places where each parts from the others.
fn distinguished(outputs: &[String]) -> Vec<String> {
    if outputs.iter().all(|output| output.chars().count() <= WIDEST_OUTPUT) {
        return outputs.to_vec();
    }
    let shared =
        |one: &str, other: &str| one.chars().zip(other.chars()).take_while(|(left, right)| left == right).count();
    let cut = |output: &String| {
        let others = outputs.iter().filter(|&other| other != output);
        let partings = BTreeSet::from_iter(others.map(|other| shared(output, other)));
        around(&Vec::from_iter(output.chars()), &Vec::from_iter(partings))
    };
    outputs.iter().map(cut).collect()
}

/// The text at each of these places, with a little before it. Where they are too many, the last ones are kept, since
/// only they tell it from its nearest neighbours.
fn around(text: &[char], places: &[usize]) -> String {
    let mut pieces: Vec<Range<usize>> = Vec::new();
    for &place in places {
        match pieces.last_mut() {
            Some(piece) if place <= piece.end + CONTEXT && place < piece.start + WIDEST_OUTPUT - CONTEXT => {
                piece.end = place + CONTEXT
            }
            _ => pieces.push(if place <= 2 * CONTEXT { 0 } else { place - CONTEXT }..place + CONTEXT),
        }
    }
    let width = |pieces: &[Range<usize>]| pieces.iter().map(|piece| piece.len() + 1).sum::<usize>();
    while pieces.len() > 1 && width(&pieces) > WIDEST_OUTPUT {
        pieces.remove(0);
    }
    let spare = WIDEST_OUTPUT.saturating_sub(width(&pieces));
    match pieces.last_mut() {
        Some(last) => last.end += spare,
        None => pieces.push(0..spare - 1),
    }
    let (mut shown, mut reached) = (String::new(), 0);
    for piece in pieces {
        let (start, end) = (piece.start.max(reached).min(text.len()), piece.end.min(text.len()));
        shown.extend((start > reached).then_some('…').iter().chain(&text[start..end]));
        reached = end;
    }
    shown + if reached < text.len() { "…" } else { "" }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_outputs_keep_every_place_where_they_differ() {
        let filler = "-".repeat(200);
        let outputs =
            ["AX", "AY", "BX", "BY"].map(|pair| format!("{filler}{}{filler}{}{filler}", &pair[..1], &pair[1..]));
        let shown = distinguished(&outputs);
        let letters = shown.iter().map(|text| text.replace(['-', '…'], ""));
        assert_eq!(Vec::from_iter(letters), ["AX", "AY", "BX", "BY"]);
        assert!(shown.iter().all(|text| text.chars().count() <= WIDEST_OUTPUT + 1), "{shown:?}");
    }
}
