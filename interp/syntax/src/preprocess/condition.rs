//! The integer expressions of `#if`.

use super::directives::Macros;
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

/// The versions that GHC 9.0.2 reports, for `MIN_VERSION_base(4,9,0)` and the like.
const VERSIONS: [(&str, &[i64]); 9] = [
    ("GLASGOW_HASKELL", &[9, 0, 2, 0]),
    ("array", &[0, 5, 4]),
    ("base", &[4, 15, 1]),
    ("bytestring", &[0, 10, 12]),
    ("containers", &[0, 6, 4]),
    ("deepseq", &[1, 4, 5]),
    ("mtl", &[2, 2, 2]),
    ("stm", &[2, 5, 0]),
    ("transformers", &[0, 5, 6]),
];

/// Bounds the work on macros that mention themselves.
const MAX_OPERANDS: u32 = 500;

pub fn holds(condition: &str, macros: &Macros) -> Option<bool> {
    Evaluator { rest: condition, macros, operands: 0 }.whole().map(|value| value != 0)
}

pub fn is_defined(name: &str, macros: &Macros) -> bool {
    macros.contains_key(name) || version(name).is_some()
}

fn version(name: &str) -> Option<&'static [i64]> {
    let package = name.strip_prefix("MIN_VERSION_")?;
    VERSIONS.iter().find(|(known, _)| *known == package).map(|(_, version)| *version)
}

struct Evaluator<'a> {
    rest: &'a str,
    macros: &'a Macros,
    operands: u32,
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
            word.parse().ok().or_else(|| self.named(word))
        }
    }

    fn named(&mut self, name: &str) -> Option<i64> {
        if name == "defined" {
            let has_parentheses = self.eat("(");
            let defined = is_defined(self.word()?, self.macros);
            return (!has_parentheses || self.eat(")")).then_some(defined.into());
        }
        if let Some(version) = version(name) {
            let mut wanted = Vec::new();
            while self.eat(if wanted.is_empty() { "(" } else { "," }) {
                wanted.push(self.above(0)?);
            }
            return self.eat(")").then_some((version >= wanted.as_slice()).into());
        }
        let Some(meaning) = self.macros.get(name) else { return Some(0) };
        let after = std::mem::replace(&mut self.rest, &meaning.body);
        let value = self.whole();
        self.rest = after;
        value
    }

    fn word(&mut self) -> Option<&'a str> {
        let word = prefix_while(self.rest.trim_start(), continues_identifier);
        (self.eat(word) && !word.is_empty()).then_some(word)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.trim_start().strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }
}
