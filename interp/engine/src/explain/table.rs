//! Aligned columns of styled text.

use crate::palette::{Palette, Style};
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Default)]
pub struct Entry {
    text: String,
    style: Option<Style>,
    is_right_aligned: bool,
}

impl Entry {
    pub fn plain(text: impl ToString) -> Entry {
        Entry { text: text.to_string(), ..Entry::default() }
    }

    pub fn styled(style: Style, text: impl ToString) -> Entry {
        Entry { style: Some(style), ..Entry::plain(text) }
    }

    pub fn right(self) -> Entry {
        Entry { is_right_aligned: true, ..self }
    }
}

enum Row {
    Entries(Vec<Entry>),
    /// A remark across all the columns.
    Banner(String),
}

pub struct Table {
    headings: Vec<Entry>,
    rows: Vec<Row>,
    /// The columns from this one on have a line to their left.
    first_ruled: usize,
}

impl Table {
    pub fn new(headings: impl IntoIterator<Item = impl ToString>) -> Table {
        let headings = headings.into_iter().map(|heading| Entry::styled(Style::Bold, heading)).collect();
        Table { headings, rows: Vec::new(), first_ruled: usize::MAX }
    }

    pub fn ruled_from(self, first_ruled: usize) -> Table {
        Table { first_ruled, ..self }
    }

    pub fn add(&mut self, mut entries: Vec<Entry>) {
        entries.resize(self.headings.len(), Entry::default());
        self.rows.push(Row::Entries(entries));
    }

    pub fn add_banner(&mut self, text: impl ToString) {
        self.rows.push(Row::Banner(text.to_string()));
    }

    fn widths(&self) -> Vec<usize> {
        let rows =
            self.rows.iter().filter_map(|row| if let Row::Entries(entries) = row { Some(entries) } else { None });
        let rows = rows.chain([&self.headings]);
        (0..self.headings.len())
            .map(|column| rows.clone().map(|row| row[column].text.width()).max().unwrap_or(0))
            .collect()
    }

    pub fn width(&self) -> usize {
        self.widths().iter().map(|width| width + 3).sum()
    }

    /// A column with no heading and no text is left out.
    pub fn render(&self, palette: Palette) -> String {
        let widths = self.widths();
        let columns = || widths.iter().enumerate().filter(|(_, width)| **width > 0);
        let line = |entries: &[Entry]| {
            let cell = |(column, width): (usize, &usize)| {
                let Entry { text, style, is_right_aligned } = &entries[column];
                let gap = if column < self.first_ruled {
                    "  ".into()
                } else {
                    format!(" {} ", palette.paint(Style::Dim, "│"))
                };
                let padding = " ".repeat(width - text.width());
                let text =
                    style.filter(|_| !text.is_empty()).map_or_else(|| text.clone(), |style| palette.paint(style, text));
                if *is_right_aligned { gap + &padding + &text } else { gap + &text + &padding }
            };
            columns().map(cell).collect::<String>().trim_end().to_owned() + "\n"
        };
        let rule: String = (columns())
            .map(|(column, width)| {
                String::from(if column < self.first_ruled { "──" } else { "─┼─" }) + &"─".repeat(*width)
            })
            .collect();
        let rule: String = rule.chars().skip(2).collect();
        let mut text = format!("{}  {}\n", line(&self.headings), palette.paint(Style::Dim, &rule));
        for row in &self.rows {
            text += &match row {
                Row::Entries(entries) => line(entries),
                Row::Banner(remark) => {
                    format!(
                        "  {}\n",
                        palette.paint(
                            Style::Dim,
                            format!("{:┄^1$}", format!(" {remark} "), rule.width().max(remark.width() + 6))
                        )
                    )
                }
            };
        }
        text
    }
}
