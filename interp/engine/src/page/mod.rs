//! `check --html`: one self-contained page that steps through the schedule of each outcome.
//!
//! All that needs judgement is worked out here, and handed to the page as JSON. The viewer only draws it,
//! and never treats a string as markup.

mod frames;
mod story;

pub use story::Story;

use serde::Serialize;
use std::collections::BTreeMap;

#[derive(Serialize)]
pub struct Page<'a> {
    pub file: &'a str,
    pub is_litmus: bool,
    /// The text of each file that a step may point into.
    pub sources: BTreeMap<&'a str, &'a str>,
    pub models: Vec<Column>,
    pub outcomes: Vec<Row>,
    /// How many outcomes the page has no room for.
    pub left_out: usize,
    /// The row and the column to show first.
    pub opening: (usize, usize),
    /// Those of the models that were asked for come first.
    pub faults: Vec<FaultEntry>,
    /// The fault to show first, in place of an outcome.
    pub opening_fault: Option<usize>,
}

#[derive(Serialize)]
pub struct FaultEntry {
    pub kind: &'static str,
    pub message: String,
    /// Its model's place among the columns.
    pub column: usize,
    /// `None` if it has no schedule, or the page has no room for it.
    pub story: Option<Story>,
    pub replay: Option<String>,
}

#[derive(Serialize)]
pub struct Column {
    pub name: String,
    pub machine: &'static str,
    pub verdict: String,
    pub proved: Vec<String>,
    /// Why the search is incomplete.
    pub caveat: Option<String>,
    pub forbidden: Option<Forbidden>,
}

/// An execution that would meet a litmus test's condition.
#[derive(Serialize)]
pub struct Forbidden {
    pub story: Story,
}

#[derive(Serialize)]
pub struct Row {
    pub stdout: String,
    pub ending: String,
    /// Whether a litmus test asks about this state.
    pub is_witness: bool,
    /// One for each model; `None` where the outcome was not found.
    pub cells: Vec<Option<Cell>>,
}

#[derive(Serialize)]
pub struct Cell {
    pub is_sequential: Option<bool>,
    /// `None` if the page has no room for it.
    pub story: Option<Story>,
    pub replay: Option<String>,
}

impl Page<'_> {
    pub fn render(&self) -> String {
        heddle_viewer::page(&serde_json::to_value(self).expect("every key is a string"))
    }
}
