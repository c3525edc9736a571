//! Tables with a row for each outcome.

use super::table::{Entry, Table};
use super::{counted, one_line, shortened};
use crate::palette::Style;
use heddle_semantics::explore::Outcome;
use heddle_semantics::program::Ending;

const MOST_ROWS: usize = 64;
const WIDEST_OUTPUT: usize = 72;
const WIDEST_ENDING: usize = 60;
/// How much of a long shared beginning is kept, before the place where outputs start to differ.
const CONTEXT: usize = 12;

pub struct Row<'a> {
    pub outcome: &'a Outcome,
    /// Such rows are the last to be left out of a long table.
    pub is_notable: bool,
    pub remarks: Vec<Entry>,
}

/// Outcomes are numbered from 1. `headings` are those of the remarks.
pub fn table(rows: Vec<Row>, headings: &[String], is_litmus: bool) -> Table {
    let has_endings = !is_litmus || rows.iter().any(|row| row.outcome.ending != Ending::Exit(0));
    let first_headings =
        ["", if is_litmus { "final state" } else { "output" }, if has_endings { "ending" } else { "" }];
    let mut table = Table::new(first_headings.into_iter().chain(headings.iter().map(String::as_str)));
    let outputs = distinguished(rows.iter().map(|row| one_line(&row.outcome.stdout)).collect());
    let mut kept: Vec<usize> = (0..rows.len()).collect();
    kept.sort_by_key(|&index| !rows[index].is_notable);
    kept.truncate(MOST_ROWS);
    kept.sort_unstable();
    for &index in &kept {
        let Row { outcome, remarks, .. } = &rows[index];
        let output = match &outputs[index] {
            _ if outcome.stdout.is_empty() => Entry::styled(Style::Dim, "(nothing)"),
            output if is_litmus => Entry::plain(output),
            output => Entry::plain(shortened(output, WIDEST_OUTPUT)),
        };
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

/// Cuts a long beginning that all the outputs share, so that what tells them apart is not what gets cut.
fn distinguished(outputs: Vec<String>) -> Vec<String> {
    let shared_by =
        |pair: &[String]| pair[0].chars().zip(pair[1].chars()).take_while(|(left, right)| left == right).count();
    let shared = outputs.windows(2).map(shared_by).min().unwrap_or(0);
    if shared <= 2 * CONTEXT || outputs.iter().all(|output| output.chars().count() <= WIDEST_OUTPUT) {
        return outputs;
    }
    outputs.iter().map(|output| ['…'].into_iter().chain(output.chars().skip(shared - CONTEXT)).collect()).collect()
}
