//! Which lines make one input: `:{ … :}`, `:set +m`, and pastes.

use heddle_syntax::ast::Input;
use heddle_syntax::{Excerpt, Extensions, lex_prefix, parse_input, parse_pasted_module};
use std::ops::Range;

const OPEN: &str = ":{";
const CLOSE: &str = ":}";

pub fn has_open_braces(text: &str) -> bool {
    text.lines().map(str::trim).rfind(|line| [OPEN, CLOSE].contains(line)) == Some(OPEN)
}

/// Whether a line stops short, or within a block that the next line could add to.
pub fn is_unfinished(line: &str, extensions: Extensions) -> bool {
    if is_command(line) {
        return false;
    }
    // For each bracket that is open, and for the whole line, how many blocks are open within it.
    let mut blocks = vec![0_usize];
    for token in lex_prefix(line) {
        let innermost = blocks.len() - 1;
        if ["do", "of", "where", "let"].iter().any(|keyword| token.is(keyword)) {
            blocks[innermost] += 1;
        } else if token.is("in") || token.is("{") {
            blocks[innermost] = blocks[innermost].saturating_sub(1);
        }
        if ["(", "[", "{"].iter().any(|bracket| token.is(bracket)) {
            blocks.push(0);
        } else if innermost > 0 && [")", "]", "}"].iter().any(|bracket| token.is(bracket)) {
            blocks.pop();
        }
    }
    blocks != [0] || parse_input(Excerpt::alone(line), extensions).is_err_and(|error| error.is_unfinished())
}

fn is_command(text: &str) -> bool {
    text.trim_start().starts_with(':')
}

/// Where each input of a text is. Each `:{ … :}` is one, and so is each run of declarations.
pub fn inputs_in(text: &str, extensions: Extensions) -> Vec<Range<usize>> {
    let mut inputs = Vec::new();
    let (mut start, mut end, mut is_braced) = (0, 0, false);
    for line in text.split_inclusive('\n').chain([CLOSE]) {
        if [OPEN, CLOSE].contains(&line.trim()) {
            if is_braced {
                inputs.push(start..end);
            } else {
                inputs.extend(unbraced(text, start..end, extensions));
            }
            (start, is_braced) = (end + line.len(), line.trim() == OPEN);
        }
        end += line.len();
    }
    let trimmed = |range: Range<usize>| range.start..range.start + text[range].trim_end().len();
    inputs.into_iter().map(trimmed).filter(|range| !range.is_empty()).collect()
}

fn unbraced(text: &str, whole: Range<usize>, extensions: Extensions) -> Vec<Range<usize>> {
    let mut items = items(text, whole.clone());
    let declares = |range: Range<usize>| {
        let excerpt = Excerpt::alone(&text[range]);
        matches!(parse_input(excerpt, extensions), Ok(Input::Declarations(..)))
            || parse_pasted_module(excerpt, extensions).is_ok()
    };
    if items.len() > 1 && declares(whole.clone()) {
        return vec![whole];
    }
    // A signature alone reads as an expression, so each item is tried together with those before it.
    items.dedup_by(|item, earlier| {
        let is_one = declares(earlier.start..item.end);
        if is_one {
            earlier.end = item.end;
        }
        is_one
    });
    items
}

/// Splits a text before each line that starts at its left margin.
fn items(text: &str, whole: Range<usize>) -> Vec<Range<usize>> {
    let lines = || text[whole.clone()].split_inclusive('\n');
    let margin = |line: &str| line.chars().position(|character| !character.is_whitespace());
    let least = lines().filter_map(margin).min();
    let (mut items, mut end): (Vec<Range<usize>>, _) = (Vec::new(), whole.start);
    for line in lines() {
        match items.last_mut() {
            Some(item) if margin(line) != least => item.end += line.len(),
            _ => items.push(end..end + line.len()),
        }
        end += line.len();
    }
    items
}

#[cfg(test)]
mod tests {
    use super::*;

    fn inputs(text: &str) -> Vec<&str> {
        inputs_in(text, Extensions::default()).into_iter().map(|range| &text[range]).collect()
    }

    #[test]
    fn a_paste_keeps_its_declarations_together() {
        let function = "f :: Int -> Int\nf 0 = 1\n\nf n =\n  n";
        assert_eq!(inputs(&format!("{function}\nf 1\nf 2\n:t f\n")), [function, "f 1", "f 2", ":t f"]);
        assert_eq!(inputs("1\n:{\n2 +\n3\n:}\n4"), ["1", "2 +\n3", "4"]);
    }

    #[test]
    fn an_open_block_leaves_a_line_unfinished() {
        let is_open = |line| is_unfinished(line, Extensions::default());
        assert!(["main = do", "let x = 1", "f x = case x of 1 -> 2", "(1,", "1 +"].into_iter().all(is_open));
        assert!(!["1", "let x = 1 in x", "do { a; b }", "(do a) >> b", ":t do", "x = 1"].into_iter().any(is_open));
    }
}
