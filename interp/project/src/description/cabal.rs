//! The layout of a `.cabal` file: fields and sections, grouped by indentation or by braces.

use super::{Error, Item, MAX_NESTING};

#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    indent: usize,
    text: &'a str,
    /// Whether it is what follows a brace. A field there ends at the next `}`.
    is_remainder: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Block {
    File,
    /// It holds the lines that are indented by more than this.
    Indented(usize),
    /// The `{` is on this line.
    Braced(usize),
}

/// The lines that are left, last first.
struct Parser<'a>(Vec<Line<'a>>);

pub fn parse(text: &str) -> Result<Vec<Item>, Error> {
    let lines = text.lines().zip(1..).map(|(line, number)| {
        let indent = line.chars().take_while(|character| character.is_whitespace()).count();
        Line { number, indent, text: line.trim(), is_remainder: false }
    });
    let mut lines: Vec<Line> = lines.filter(|line| is_significant(line.text)).collect();
    lines.reverse();
    Parser(lines).block(Block::File, 0)
}

fn is_significant(text: &str) -> bool {
    !text.is_empty() && !text.starts_with("--")
}

/// A comment may follow a value, but `--static` is no comment.
fn without_comment(text: &str) -> &str {
    text.split_once(" -- ").map_or(text, |(before, _)| before).trim_end_matches(" --").trim()
}

impl<'a> Parser<'a> {
    fn block(&mut self, block: Block, depth: usize) -> Result<Vec<Item>, Error> {
        let mut items = Vec::new();
        while let Some(&line) = self.0.last() {
            match (block, line.text.strip_prefix('}')) {
                _ if depth > MAX_NESTING => return Err(Error::too_deep(line.number)),
                (Block::Indented(indent), closing) if closing.is_some() || line.indent <= indent => return Ok(items),
                (Block::Braced(_), Some(rest)) => {
                    self.0.pop();
                    self.put_back(line, rest);
                    return Ok(items);
                }
                (_, Some(_)) => return Err(Error::at(line.number, "this `}` closes nothing")),
                (_, None) => {
                    self.0.pop();
                    items.push(self.item(line, depth)?);
                }
            }
        }
        if let Block::Braced(line) = block { Err(Error::at(line, "this `{` is never closed")) } else { Ok(items) }
    }

    fn item(&mut self, line: Line<'a>, depth: usize) -> Result<Item, Error> {
        let rest = line.text.trim_start_matches(|it: char| it.is_alphanumeric() || matches!(it, '-' | '_'));
        let name = line.text[..line.text.len() - rest.len()].to_lowercase();
        if name.is_empty() {
            return Err(Error::at(line.number, "this is neither a field nor a section; should it be indented more?"));
        }
        if let Some(value) = rest.trim_start().strip_prefix(':') {
            return Ok(Item { line: line.number, name, text: self.value(line, value), items: None });
        }
        let header = rest.split_once("--").map_or(rest, |(before, _)| before);
        // The braces of `impl(ghc == {9.0, 9.2})` open no section.
        let mut open = 0;
        let brace = header.find(|character| {
            open += i32::from(character == '(') - i32::from(character == ')');
            character == '{' && open == 0
        });
        let block = if let Some(brace) = brace {
            self.put_back(line, &rest[brace + 1..]);
            Block::Braced(line.number)
        } else if let Some(next) = self.0.pop_if(|next| next.text.starts_with('{')) {
            self.put_back(next, &next.text[1..]);
            Block::Braced(next.number)
        } else {
            Block::Indented(line.indent)
        };
        let text = header[..brace.unwrap_or(header.len())].trim().to_owned();
        Ok(Item { line: line.number, name, text, items: Some(self.block(block, depth + 1)?) })
    }

    fn value(&mut self, line: Line<'a>, first: &'a str) -> String {
        if line.is_remainder {
            let (value, rest) = first.split_at(first.find('}').unwrap_or(first.len()));
            self.put_back(line, rest);
            return without_comment(value).to_owned();
        }
        let more = std::iter::from_fn(|| self.0.pop_if(|next| next.indent > line.indent)).map(|next| next.text);
        [first].into_iter().chain(more).map(without_comment).collect::<Vec<_>>().join(" ").trim().to_owned()
    }

    fn put_back(&mut self, line: Line<'a>, rest: &'a str) {
        if is_significant(rest.trim()) {
            self.0.push(Line { text: rest.trim(), is_remainder: true, ..line });
        }
    }
}
