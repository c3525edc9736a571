//! `:sprint`: a value as it lies in the heap, with `_` for each part that has not been evaluated.

use heddle_runtime::hardware::RealMemory;
use heddle_runtime::heap::{Heap, Kind};
use heddle_runtime::link::Executable;
use heddle_runtime::terms::Terms;
use heddle_runtime::value::{ConstructorId, Value};

/// A value may be cyclic, so no more of its parts than this are shown.
const MOST_PARTS: usize = 1_000;

pub fn render(program: &Executable, heap: &Heap<RealMemory>, value: Value) -> String {
    Printer { program, heap, parts_left: MOST_PARTS }.term(value, false)
}

struct Printer<'a, 'heap> {
    program: &'a Executable,
    heap: &'a Heap<'heap, RealMemory>,
    parts_left: usize,
}

impl Printer<'_, '_> {
    fn term(&mut self, value: Value, is_argument: bool) -> String {
        let Some(parts_left) = self.parts_left.checked_sub(1) else { return "…".into() };
        self.parts_left = parts_left;
        let value = self.heap.resolve(value);
        let kind = value.is_address().then(|| self.heap.header(value).kind());
        let (text, is_compound) = match self.heap.constructor(value) {
            Some(ConstructorId::CONS) => self.list(value),
            Some(constructor) => self.constructed(constructor, value),
            None if value.as_small().is_some() || kind == Some(Kind::BIG) => {
                (self.heap.integer(value).to_string(), false)
            }
            None if value.as_double().is_some() || kind == Some(Kind::DOUBLE) => {
                (format!("{:?}", self.heap.double(value)), false)
            }
            None => (self.character(value).map_or("_".into(), |character| format!("{character:?}")), false),
        };
        if is_argument && (is_compound || text.starts_with('-')) { format!("({text})") } else { text }
    }

    fn character(&self, value: Value) -> Option<char> {
        char::from_u32(self.heap.resolve(value).as_char()?)
    }

    fn terms(&mut self, values: &[Value], are_arguments: bool) -> Vec<String> {
        values.iter().map(|&value| self.term(value, are_arguments)).collect()
    }

    fn list(&mut self, mut rest: Value) -> (String, bool) {
        let mut elements = Vec::new();
        while let Some((head, tail)) = self.heap.uncons(rest).filter(|_| elements.len() < self.parts_left) {
            elements.push(head);
            rest = tail;
        }
        if self.heap.resolve(rest) != Value::NIL {
            elements.push(rest);
            return (self.terms(&elements, true).join(" : "), true);
        }
        match elements.iter().map(|&element| self.character(element)).collect::<Option<String>>() {
            Some(text) => (format!("{text:?}"), false),
            None => (format!("[{}]", self.terms(&elements, false).join(",")), false),
        }
    }

    fn constructed(&mut self, id: ConstructorId, value: Value) -> (String, bool) {
        let constructor = self.program.constructor(id);
        let name = constructor.name.name;
        let fields: Vec<_> = (0..constructor.arity as usize).map(|index| self.heap.field(value, index)).collect();
        if name.tuple_size().is_some() {
            return (format!("({})", self.terms(&fields, false).join(",")), false);
        }
        let mut words = self.terms(&fields, true);
        words.insert(usize::from(name.is_operator() && fields.len() == 2), name.to_string());
        (words.join(" "), !fields.is_empty())
    }
}
