//! `:sprint`: a value as it lies in the heap, with `_` for each part that has not been evaluated.

use heddle_compile::bytecode::Constructor;
use heddle_runtime::view::{Seen, View};

/// A value may be cyclic, so no more of its parts than this are shown.
const MOST_PARTS: usize = 1_000;

pub fn render(value: View) -> String {
    Printer { parts_left: MOST_PARTS }.term(value, false)
}

struct Printer {
    parts_left: usize,
}

fn character(value: View) -> Option<char> {
    if let Seen::Char(code_point) = value.look() { char::from_u32(code_point) } else { None }
}

/// The fields, if the value was built with this constructor.
fn fields_of(value: View, wanted: Constructor) -> Option<Vec<View>> {
    match value.look() {
        Seen::Constructor(constructor, fields) if constructor.name == wanted.name => Some(fields),
        _ => None,
    }
}

impl Printer {
    fn term(&mut self, value: View, is_argument: bool) -> String {
        let Some(parts_left) = self.parts_left.checked_sub(1) else { return "…".into() };
        self.parts_left = parts_left;
        let (text, is_compound) = match value.look() {
            Seen::Constructor(constructor, _) if constructor.name == Constructor::cons().name => self.list(value),
            Seen::Constructor(constructor, fields) => self.constructed(constructor, &fields),
            Seen::Integer(number) => (number.to_string(), false),
            Seen::Double(number) => (format!("{number:?}"), false),
            _ => (character(value).map_or("_".into(), |character| format!("{character:?}")), false),
        };
        if is_argument && (is_compound || text.starts_with('-')) { format!("({text})") } else { text }
    }

    fn terms(&mut self, values: &[View], are_arguments: bool) -> Vec<String> {
        values.iter().map(|&value| self.term(value, are_arguments)).collect()
    }

    fn list(&mut self, mut rest: View) -> (String, bool) {
        let mut elements = Vec::new();
        while let Some(cell) = fields_of(rest, Constructor::cons()).filter(|_| elements.len() < self.parts_left) {
            elements.push(cell[0]);
            rest = cell[1];
        }
        if fields_of(rest, Constructor::nil()).is_none() {
            elements.push(rest);
            return (self.terms(&elements, true).join(" : "), true);
        }
        match elements.iter().copied().map(character).collect::<Option<String>>() {
            Some(text) => (format!("{text:?}"), false),
            None => (format!("[{}]", self.terms(&elements, false).join(",")), false),
        }
    }

    fn constructed(&mut self, constructor: Constructor, fields: &[View]) -> (String, bool) {
        let name = constructor.name.name;
        if name.tuple_size().is_some() {
            return (format!("({})", self.terms(fields, false).join(",")), false);
        }
        let mut words = self.terms(fields, true);
        words.insert(usize::from(name.is_operator() && fields.len() == 2), name.to_string());
        (words.join(" "), !fields.is_empty())
    }
}
