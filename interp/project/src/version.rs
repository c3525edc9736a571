//! Versions, and the ranges of them that `build-depends` and `impl(ghc …)` name.

use std::fmt;

use crate::description::MAX_NESTING;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub Vec<u64>);

impl Version {
    pub fn parse(text: &str) -> Option<Version> {
        text.split('.').map(|part| part.parse().ok()).collect::<Option<_>>().map(Version)
    }

    /// Whether it lies in a range such as `>= 1.2 && < 2 || ^>= 2.1`. `None` if that is no range.
    pub fn is_within(&self, range: &str) -> Option<bool> {
        let mut reader = Reader { rest: range, depth: 0 };
        let holds = reader.is_done() || reader.formula(&mut |reader| self.comparison(reader))?;
        reader.is_done().then_some(holds)
    }

    fn comparison(&self, reader: &mut Reader) -> Option<bool> {
        let constants = [("-any", true), ("-none", false)];
        if let Some((_, holds)) = constants.into_iter().find(|(word, _)| reader.eat(word)) {
            return Some(holds);
        }
        let operator = ["^>=", ">=", "<=", "==", ">", "<"].into_iter().find(|operator| reader.eat(operator))?;
        let compare = |bound: &str| {
            let prefix = bound.strip_suffix(".*");
            let bound = Version::parse(prefix.unwrap_or(bound))?;
            Some(match operator {
                "==" if prefix.is_some() => self.0.starts_with(&bound.0),
                "==" => *self == bound,
                "^>=" => *self >= bound && self.major() == bound.major(),
                ">=" => *self >= bound,
                "<=" => *self <= bound,
                ">" => *self > bound,
                _ => *self < bound,
            })
        };
        if reader.eat("{") {
            reader.up_to('}')?.split(',').try_fold(false, |holds, bound| Some(compare(bound.trim())? || holds))
        } else {
            compare(reader.take(|character| character.is_ascii_digit() || matches!(character, '.' | '*')))
        }
    }

    fn major(&self) -> [u64; 2] {
        [0, 1].map(|place| self.0.get(place).copied().unwrap_or(0))
    }
}

impl fmt::Display for Version {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0.iter().map(u64::to_string).collect::<Vec<_>>().join("."))
    }
}

/// Reads the Boolean formulas that ranges and conditions both are.
pub(crate) struct Reader<'a> {
    pub rest: &'a str,
    pub depth: usize,
}

type Atom<'f, 'a> = &'f mut dyn FnMut(&mut Reader<'a>) -> Option<bool>;

impl<'a> Reader<'a> {
    /// The value of atoms that are joined by `||`, `&&`, `!` and parentheses.
    pub fn formula(&mut self, atom: Atom<'_, 'a>) -> Option<bool> {
        let (mut any, mut all) = (false, self.operand(atom)?);
        loop {
            if self.eat("&&") {
                all &= self.operand(atom)?;
            } else if self.eat("||") {
                (any, all) = (any || all, self.operand(atom)?);
            } else {
                return Some(any || all);
            }
        }
    }

    fn operand(&mut self, atom: Atom<'_, 'a>) -> Option<bool> {
        self.depth += 1;
        let value = if self.depth > MAX_NESTING {
            None
        } else if self.eat("!") {
            self.operand(atom).map(|value| !value)
        } else if self.eat("(") {
            self.formula(atom).filter(|_| self.eat(")"))
        } else {
            atom(self)
        };
        self.depth -= 1;
        value
    }

    pub fn is_done(&self) -> bool {
        self.rest.trim().is_empty()
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        self.rest.trim_start().strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    pub fn take(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let text = self.rest.trim_start();
        let taken;
        (taken, self.rest) = text.split_at(text.find(|character| !is_wanted(character)).unwrap_or(text.len()));
        taken
    }

    /// The text before the bracket that closes one that is open. The bracket is taken too.
    pub fn up_to(&mut self, closing: char) -> Option<&'a str> {
        let mut open = 0;
        let end = self.rest.find(|character| {
            open += i32::from(matches!(character, '(' | '{')) - i32::from(matches!(character, ')' | '}'));
            open < 0
        })?;
        let (inside, after) = self.rest.split_at(end);
        self.rest = after.strip_prefix(closing)?;
        Some(inside)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_mean_what_they_mean_to_cabal() {
        let version = Version::parse("1.2.3").unwrap();
        let inside = ["", "-any", ">=1.2 && <1.3", "==1.2.*", "^>= 1.2.1", "<1 || (>1.2 && <=1.2.3)", "== {1, 1.2.3}"];
        assert_eq!(inside.map(|range| version.is_within(range)), [Some(true); 7]);
        let outside = ["-none", "==1.2", "^>=1.1", "^>=1.2.4", "<1.2.3", ">2 && <3 || <1", "^>= {1.1, 1.3}"];
        assert_eq!(outside.map(|range| version.is_within(range)), [Some(false); 7]);
        assert_eq!(["1.2", ">=", "(>1", ">1 &&", ">1 x"].map(|range| version.is_within(range)), [None; 5]);
    }
}
