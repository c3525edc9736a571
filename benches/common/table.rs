//! Tables in Markdown, ready for the book. Each row is printed as soon as it is measured.

const FIRST_WIDTH: usize = 24;
const LEAST_WIDTH: usize = 9;

pub struct Table {
    widths: Vec<usize>,
}

impl Table {
    /// Prints the title and the head. The first column holds names, and the others figures.
    pub fn new(title: &str, columns: &[&str]) -> Table {
        let least = |index| if index == 0 { FIRST_WIDTH } else { LEAST_WIDTH };
        let widths = columns.iter().enumerate().map(|(index, column)| column.chars().count().max(least(index)));
        let table = Table { widths: widths.collect() };
        println!("\n## {title}\n");
        table.row(columns);
        let rule = |(index, width): (usize, &usize)| "-".repeat(width - 1) + if index == 0 { "-" } else { ":" };
        table.row(&Vec::from_iter(table.widths.iter().enumerate().map(rule)));
        table
    }

    /// Missing cells are left empty.
    pub fn row(&self, cells: &[impl AsRef<str>]) {
        let mut line = String::from("|");
        for (index, &width) in self.widths.iter().enumerate() {
            let cell = cells.get(index).map_or("", AsRef::as_ref);
            line += &if index == 0 { format!(" {cell:<width$} |") } else { format!(" {cell:>width$} |") };
        }
        println!("{line}");
    }
}

pub fn seconds(seconds: f64) -> String {
    match seconds {
        ..0.1 => format!("{:.1} ms", seconds * 1e3),
        ..1.0 => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}

pub fn megabytes(bytes: u64) -> String {
    format!("{:.0} MB", bytes as f64 / 1e6)
}

pub fn ratio(ratio: f64) -> String {
    if ratio < 2.0 { format!("{ratio:.2}×") } else { format!("{ratio:.1}×") }
}

pub fn geometric_mean(numbers: &[f64]) -> f64 {
    (numbers.iter().map(|number| number.ln()).sum::<f64>() / numbers.len() as f64).exp()
}

/// A ratio of 1.05 is `+5.0%`.
pub fn percent_more(ratio: f64) -> String {
    format!("{:+.1}%", 100.0 * (ratio - 1.0))
}
