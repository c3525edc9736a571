//! The integer expressions of `#if`.

use super::directives::{Macro, Macros};
use super::versions::GHC_VERSION;
use crate::lexer::{continues_identifier, prefix_while};

type Operation = fn(i64, i64) -> Option<i64>;

/// Each operator with its precedence. One that starts another stands after it.
const OPERATORS: [(&str, u8, Operation); 13] = [
    ("||", 1, |left, right| Some((left != 0 || right != 0).into())),
    ("&&", 2, |left, right| Some((left != 0 && right != 0).into())),
    ("==", 3, |left, right| Some((left == right).into())),
    ("!=", 3, |left, right| Some((left != right).into())),
    ("<=", 4, |left, right| Some((left <= right).into())),
    (">=", 4, |left, right| Some((left >= right).into())),
    ("<", 4, |left, right| Some((left < right).into())),
    (">", 4, |left, right| Some((left > right).into())),
    ("+", 5, i64::checked_add),
    ("-", 5, i64::checked_sub),
    ("*", 6, i64::checked_mul),
    ("/", 6, i64::checked_div),
    ("%", 6, i64::checked_rem),
];

/// Bounds the work on macros that mention themselves.
const MAX_OPERANDS: u32 = 500;
const MAX_EXPANSION_BYTES: usize = 100_000;

/// The error is a message.
pub fn holds(condition: &str, macros: &Macros) -> Result<bool, String> {
    let mut evaluator = Evaluator { rest: condition, macros, operands: 0, undefined: None };
    evaluator.whole().map(|value| value != 0).ok_or_else(|| match evaluator.undefined {
        Some(name) if name.starts_with("MIN_VERSION_") => {
            let package = name.trim_start_matches("MIN_VERSION_").replace('_', "-");
            format!("`{name}` is not defined, since the package `{package}` is not in any `--packages` folder")
        }
        Some(name) => format!("the macro `{name}` is not defined"),
        None => "CPP cannot evaluate this condition".to_owned(),
    })
}

pub fn is_defined(name: &str, macros: &Macros) -> bool {
    macros.contains_key(name) || version(name, macros).is_some()
}

/// The version that a `MIN_VERSION_` macro compares with.
fn version(name: &str, macros: &Macros) -> Option<Vec<i64>> {
    let text = match name.strip_prefix("MIN_").filter(|rest| rest.starts_with("VERSION_"))? {
        "VERSION_GLASGOW_HASKELL" => GHC_VERSION,
        name => macros.get(name)?.body.trim_matches('"'),
    };
    text.split('.').chain(["0"; 3]).map(|part| part.parse().ok()).collect()
}

fn number(word: &str) -> Option<i64> {
    let digits = word.trim_end_matches(['u', 'U', 'l', 'L']);
    match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(digits) => i64::from_str_radix(digits, 16).ok(),
        None => digits.parse().ok(),
    }
}

/// A macro's body, with each parameter replaced by its argument.
fn substitute(body: &str, parameters: &[String], arguments: &[&str]) -> Option<String> {
    let (mut output, mut rest) = (String::new(), body);
    while let Some(first) = rest.chars().next() {
        let piece = &rest[..prefix_while(rest, continues_identifier).len().max(first.len_utf8())];
        output += parameters.iter().position(|parameter| parameter == piece).map_or(piece, |place| arguments[place]);
        rest = &rest[piece.len()..];
        (output.len() <= MAX_EXPANSION_BYTES).then_some(())?;
    }
    Some(output)
}

struct Evaluator<'a> {
    rest: &'a str,
    macros: &'a Macros,
    operands: u32,
    /// A name that was given arguments, and is no macro.
    undefined: Option<String>,
}

impl<'a> Evaluator<'a> {
    fn whole(&mut self) -> Option<i64> {
        self.above(0).filter(|_| self.rest.trim().is_empty())
    }

    fn above(&mut self, floor: u8) -> Option<i64> {
        let mut value = self.operand()?;
        while let Some((_, precedence, apply)) =
            OPERATORS.iter().find(|(spelling, precedence, _)| *precedence > floor && self.eat(spelling))
        {
            value = apply(value, self.above(*precedence)?)?;
        }
        Some(value)
    }

    fn operand(&mut self) -> Option<i64> {
        self.operands += 1;
        if self.operands > MAX_OPERANDS {
            None
        } else if self.eat("!") {
            Some((self.operand()? == 0).into())
        } else if self.eat("-") {
            self.operand()?.checked_neg()
        } else if self.eat("(") {
            self.above(0).filter(|_| self.eat(")"))
        } else {
            let word = self.word()?;
            number(word).or_else(|| self.named(word))
        }
    }

    fn named(&mut self, name: &str) -> Option<i64> {
        if name == "defined" {
            let has_parentheses = self.eat("(");
            let defined = is_defined(self.word()?, self.macros);
            return (!has_parentheses || self.eat(")")).then_some(defined.into());
        }
        let macros = self.macros;
        match macros.get(name) {
            Some(Macro { parameters: None, body }) => self.within(body),
            _ if !self.rest.trim_start().starts_with('(') => Some(0),
            Some(Macro { parameters: Some(parameters), body }) => {
                let arguments = self.arguments().filter(|arguments| arguments.len() == parameters.len())?;
                self.within(&substitute(body, parameters, &arguments)?)
            }
            None => {
                let Some(version) = version(name, macros) else {
                    self.undefined = Some(name.to_owned());
                    return None;
                };
                let wanted: Option<Vec<i64>> = self.arguments()?.into_iter().map(|text| self.within(text)).collect();
                Some((version >= wanted?).into())
            }
        }
    }

    /// The value of another text, such as a macro's body.
    fn within(&mut self, text: &str) -> Option<i64> {
        let mut inner = Evaluator { rest: text, macros: self.macros, operands: self.operands, undefined: None };
        let value = inner.whole();
        (self.operands, self.undefined) = (inner.operands, inner.undefined);
        value
    }

    /// Takes `(a, b)` from the front.
    fn arguments(&mut self) -> Option<Vec<&'a str>> {
        let text = self.rest.trim_start();
        let (mut arguments, mut start, mut depth) = (Vec::new(), 1, 0);
        for (offset, character) in text.char_indices() {
            depth += i32::from(character == '(') - i32::from(character == ')');
            if depth == 0 || depth == 1 && character == ',' {
                arguments.push(&text[start..offset]);
                start = offset + 1;
            }
            if depth == 0 {
                self.rest = &text[start..];
                return Some(arguments);
            }
        }
        None
    }

    fn word(&mut self) -> Option<&'a str> {
        let word = prefix_while(self.rest.trim_start(), continues_identifier);
        (self.eat(word) && !word.is_empty()).then_some(word)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.trim_start().strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }
}
