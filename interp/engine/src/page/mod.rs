//! `check --html`: one self-contained page that steps through the schedule of each outcome.
//!
//! All that needs judgement is worked out here, and handed to the page as JSON. The scripts in `assets/` only draw it,
//! and never treat a string as markup.

mod caches;
mod cycle;
mod frames;
mod story;

pub use story::Story;

use serde::Serialize;
use std::collections::BTreeMap;

const TEMPLATE: &str = include_str!("../../../cli/src/page/assets/page.html");
const STYLE: &str = include_str!("../../../cli/src/page/assets/page.css");
/// They share one scope, and the last starts the page.
const SCRIPTS: [&str; 7] = [
    include_str!("../../../cli/src/page/assets/dom.js"),
    include_str!("../../../cli/src/page/assets/outcomes.js"),
    include_str!("../../../cli/src/page/assets/source.js"),
    include_str!("../../../cli/src/page/assets/machine.js"),
    include_str!("../../../cli/src/page/assets/schedule.js"),
    include_str!("../../../cli/src/page/assets/cycle.js"),
    include_str!("../../../cli/src/page/assets/main.js"),
];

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
}

#[derive(Serialize)]
pub struct Column {
    pub name: String,
    pub machine: &'static str,
    pub verdict: String,
    /// Why the search is incomplete.
    pub caveat: Option<String>,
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
        // Inside a script element only `<` can start markup, and in JSON it stands only in strings.
        let data = serde_json::to_string(self).expect("every key is a string").replace('<', "\\u003c");
        // The data goes in last, so that a program cannot fill a slot by naming it.
        TEMPLATE.replace("/*STYLE*/", STYLE).replace("/*SCRIPT*/", &SCRIPTS.join("\n")).replace("/*DATA*/", &data)
    }
}
