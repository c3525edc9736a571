//! A term as the user would write it, for traces and explanations.

use heddle_semantics::program::Variable;

use super::{Heap, Modelled, without_call_stack};
use crate::heap::Kind;
use crate::terms::Terms;
use crate::value::{ConstructorId, Value};

/// Wraps the text of the exception that ended a thread, to tell it from a string. No program has this constructor.
pub const DEATH_NOTICE: ConstructorId = ConstructorId { number: (1 << 24) - 1, tag: 0 };

const MOST_PARTS: usize = 40;
const MOST_ELEMENTS: usize = 8;
const LONGEST_SPINE: usize = 10_000;
const MOST_CHARACTERS: usize = 40;
const MOST_CHARACTERS_OF_EXCEPTION: usize = 1000;
/// Stands for what is not evaluated yet, as in GHCi's `:sprint`.
const UNEVALUATED: &str = "_";
const OMITTED: &str = "…";

impl Modelled<'_> {
    pub(super) fn describe(&mut self, term: Value, name_of: &dyn Fn(Variable) -> String) -> String {
        let mut term = self.speculate(term);
        let heap = &mut self.reducer.heap;
        match heap.constructor(term) {
            Some(DEATH_NOTICE) => heap.string(heap.field(term, 0)),
            Some(constructor) if heap.program.constructor(constructor).name.name.as_str() == "SomeException" => {
                let application = [Value::UNCLAIMED, self.lease.describe_exception(), term];
                term = heap.new_term(heap.program.builtins.application, application);
                term = self.speculate(term);
                let (characters, rest) = spine(&self.reducer.heap, term, MOST_CHARACTERS_OF_EXCEPTION);
                let text = characters.iter().filter_map(|character| char::from_u32(character.as_char()?));
                let text = text.collect::<String>() + if rest == Value::NIL { "" } else { OMITTED };
                without_call_stack(&text).to_owned()
            }
            _ => Printer { heap, name_of, parts_left: MOST_PARTS }.term(term, false),
        }
    }
}

/// The first elements of a list, as far as it is evaluated, and the rest of it.
fn spine(heap: &Heap, mut list: Value, most: usize) -> (Vec<Value>, Value) {
    let mut elements = Vec::new();
    while let Some((head, tail)) = heap.uncons(list).filter(|_| elements.len() < most) {
        elements.push(head);
        list = tail;
    }
    (elements, heap.resolve(list))
}

struct Printer<'a, 'p> {
    heap: &'a Heap<'p>,
    name_of: &'a dyn Fn(Variable) -> String,
    parts_left: usize,
}

impl Printer<'_, '_> {
    fn term(&mut self, term: Value, is_argument: bool) -> String {
        let heap = self.heap;
        let Ok(value) = heap.follow(term) else { return UNEVALUATED.to_owned() };
        if self.parts_left == 0 {
            return OMITTED.to_owned();
        }
        self.parts_left -= 1;
        let number = |text: String| parenthesised(is_argument && text.starts_with('-'), text);
        match (heap.constructor(value), value.is_address().then(|| heap.header(value).kind())) {
            (Some(ConstructorId::CONS), _) => self.list(value, is_argument),
            (Some(constructor), _) => self.constructor(constructor, value, is_argument),
            (_, None) if value.as_char().is_some() => quoted('\'', &[value]),
            (_, None) if value.as_small().is_some() => number(heap.int(value).to_string()),
            (_, Some(Kind::BIG)) => number(heap.integer(value).to_string()),
            (_, None | Some(Kind::DOUBLE)) => number(format!("{:?}", heap.double(value))),
            (_, Some(Kind::LOCATION)) if heap.header(value).size() == 1 => {
                parenthesised(is_argument, format!("ThreadId {}", heap.int(heap.field(value, 0))))
            }
            (_, Some(Kind::LOCATION)) => (self.name_of)(Variable(heap.int(heap.field(value, 0)) as u32)),
            (_, Some(Kind::CELLS)) => format!("[{}]", self.fields(value, false).join(",")),
            (_, Some(Kind::BYTES)) => {
                let bytes = heap.bytes(value).iter().take(MOST_CHARACTERS + 1);
                quoted('"', &bytes.map(|&byte| Value::char(byte.into())).collect::<Vec<_>>())
            }
            _ => "<function>".to_owned(),
        }
    }

    fn fields(&mut self, term: Value, are_arguments: bool) -> Vec<String> {
        let count = if term.is_address() { self.heap.header(term).size() } else { 0 };
        let fields: Vec<Value> = (0..count.min(MOST_ELEMENTS)).map(|index| self.heap.field(term, index)).collect();
        self.several(&fields, count > MOST_ELEMENTS, are_arguments)
    }

    fn several(&mut self, terms: &[Value], has_more: bool, are_arguments: bool) -> Vec<String> {
        let mut texts: Vec<String> = terms.iter().map(|&term| self.term(term, are_arguments)).collect();
        texts.extend(has_more.then(|| OMITTED.to_owned()));
        texts.dedup_by(|later, earlier| later == OMITTED && earlier == OMITTED);
        texts
    }

    fn list(&mut self, list: Value, is_argument: bool) -> String {
        let (characters, rest) = spine(self.heap, list, MOST_CHARACTERS + 1);
        let is_whole_or_long = rest == Value::NIL || characters.len() > MOST_CHARACTERS;
        if is_whole_or_long && characters.iter().all(|character| character.as_char().is_some()) {
            return quoted('"', &characters);
        }
        // A long list that grows does so at one end or the other.
        if let (all, Value::NIL) = spine(self.heap, list, LONGEST_SPINE)
            && all.len() > MOST_ELEMENTS
        {
            let (first, last) = (&all[..MOST_ELEMENTS / 2], &all[all.len() - MOST_ELEMENTS / 2..]);
            return format!(
                "[{}]",
                [self.several(first, true, false), self.several(last, false, false)].concat().join(",")
            );
        }
        let (elements, rest) = spine(self.heap, list, MOST_ELEMENTS);
        match self.heap.follow(rest) {
            Ok(rest) => format!("[{}]", self.several(&elements, rest != Value::NIL, false).join(",")),
            Err(_) => {
                parenthesised(is_argument, self.several(&elements, false, true).join(" : ") + " : " + UNEVALUATED)
            }
        }
    }

    /// The tree of a `Map`, or of a `Set`, whose values are all `()`.
    fn map(&mut self, mut tree: Value) -> String {
        const KEY: usize = 1;
        const VALUE: usize = 2;
        const LEFT: usize = 3;
        const RIGHT: usize = 4;
        let heap = self.heap;
        let (mut above, mut entries) = (Vec::new(), Vec::new());
        loop {
            while heap.follow(tree).is_ok_and(Value::is_address) {
                above.push(tree);
                tree = heap.field(tree, LEFT);
            }
            let Some(node) = above.pop() else { break };
            if entries.len() == MOST_ELEMENTS || self.parts_left == 0 {
                entries.push(OMITTED.to_owned());
                break;
            }
            let (key, value) = (self.term(heap.field(node, KEY), false), heap.resolve(heap.field(node, VALUE)));
            entries.push(if value == Value::UNIT { key } else { format!("({key},{})", self.term(value, false)) });
            tree = heap.field(node, RIGHT);
        }
        format!("fromList [{}]", entries.join(","))
    }

    /// What a semaphore holds: its free units, and two lists of waiters.
    fn stock(&mut self, stock: Value) -> String {
        let free = self.term(self.heap.field(stock, 0), false);
        match [1, 2].map(|list| spine(self.heap, self.heap.field(stock, list), LONGEST_SPINE).0.len()).iter().sum() {
            0_usize => format!("{free} free"),
            waiting => format!("{free} free, {waiting} waiting"),
        }
    }

    fn constructor(&mut self, constructor: ConstructorId, value: Value, is_argument: bool) -> String {
        let name = self.heap.program.constructor(constructor).name;
        if name.module.as_str() == "Heddle.Map.Tree" {
            return parenthesised(is_argument, self.map(value));
        }
        match (name.module.as_str(), name.name.as_str()) {
            ("Heddle.Semaphore", "Stock") => return self.stock(value),
            // The other field is only the way to the next item.
            ("Control.Concurrent.Chan", "Cell") => return self.term(self.heap.field(value, 0), true),
            _ => {}
        }
        let (is_from_library, name) = (name.module.as_str().starts_with("Heddle."), name.name.as_str());
        match name {
            _ if !is_from_library => {}
            "SomeException" | "SomeAsyncException" => {
                return self.term(self.heap.field(value, self.heap.header(value).size() - 1), is_argument);
            }
            "ErrorCallWithLocation" => {
                return parenthesised(is_argument, format!("error {}", self.term(self.heap.field(value, 0), true)));
            }
            _ => {}
        }
        if name.starts_with("(,") {
            return format!("({})", self.fields(value, false).join(","));
        }
        match &self.fields(value, true)[..] {
            [] => name.to_owned(),
            [left, right] if name.starts_with(':') => parenthesised(is_argument, format!("{left} {name} {right}")),
            fields => parenthesised(is_argument, format!("{name} {}", fields.join(" "))),
        }
    }
}

fn parenthesised(is_needed: bool, text: String) -> String {
    if is_needed { format!("({text})") } else { text }
}

fn quoted(quote: char, characters: &[Value]) -> String {
    let escaped = |character: &Value| match character.as_char().and_then(char::from_u32) {
        Some('\n') => "\\n".to_owned(),
        Some('\t') => "\\t".to_owned(),
        Some(special) if special == quote || special == '\\' => format!("\\{special}"),
        Some(printable) if !printable.is_control() => printable.to_string(),
        _ => format!("\\{}", character.as_char().unwrap_or_default()),
    };
    let text: String = characters.iter().take(MOST_CHARACTERS).map(escaped).collect();
    format!("{quote}{text}{}{quote}", if characters.len() > MOST_CHARACTERS { OMITTED } else { "" })
}
