//! The sections of a `.litmus` file: a title, first values in braces, a column for each thread, and a condition.

use super::error::{Fault, LitmusError, Problem};
use super::scope::{Scope, is_identifier};
use super::{Architecture, Code, Column, Litmus, condition, initial, load_store, x86};
use std::ops::Range;

const MOST_THREADS: usize = 64;
const MOST_ROWS: usize = 2000;

/// Where a slice of `whole` stands in it.
fn span_in(whole: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr() as usize - whole.as_ptr() as usize;
    start..start + part.len()
}

/// Overwrites with spaces, so that offsets stay as they are: comments, and the `;` that may follow `LOCK`.
/// Also says whether every comment from `position` on is closed.
fn blank_out(text: &str, mut position: usize) -> (String, bool) {
    let mut bytes = text.as_bytes().to_vec();
    let mut depth = 0;
    while position < bytes.len() {
        let is_comment_mark = match bytes[position..] {
            [b'(', b'*', ..] => {
                depth += 1;
                true
            }
            [b'*', b')', ..] if depth > 0 => {
                depth -= 1;
                true
            }
            _ => false,
        };
        if is_comment_mark {
            bytes[position..position + 2].fill(b' ');
        } else if depth == 0 && starts_remark(&bytes, position) {
            let length = bytes[position..].iter().take_while(|&&byte| byte != b'\n').count();
            bytes[position..position + length].fill(b' ');
        } else if depth > 0 && bytes[position] != b'\n' || bytes[position] == b';' && ends_with_lock(&bytes[..position])
        {
            bytes[position] = b' ';
        }
        position += 1;
    }
    (String::from_utf8(bytes).expect("only whole characters are overwritten"), depth == 0)
}

/// Whether the rest of the line is a comment: after `//`, or after a `#` that follows a row.
fn starts_remark(bytes: &[u8], position: usize) -> bool {
    let (before, rest) = bytes.split_at(position);
    rest.starts_with(b"//") && !before.ends_with(b"\\") && !before.ends_with(b":")
        || rest[0] == b'#' && before.trim_ascii_end().ends_with(b";")
}

/// Whether a cell of the table so far holds just the `lock` prefix, perhaps after a label.
fn ends_with_lock(before: &[u8]) -> bool {
    let Some((rest, word)) = before.trim_ascii_end().split_last_chunk::<4>() else { return false };
    let starts_cell = matches!(rest.trim_ascii_end().last(), Some(b';' | b'|' | b':'));
    let is_in_table = || rest.contains(&b'}') && !rest.windows(9).any(|word| word == b"locations");
    word.eq_ignore_ascii_case(b"lock") && starts_cell && is_in_table()
}

pub fn litmus(text: &str) -> Result<Litmus, LitmusError> {
    // The title may hold anything, and herd lets the lines about the test leave a comment open.
    let (mut clean, is_closed) = blank_out(text, text.find('\n').unwrap_or(text.len()));
    if let Some(first_values) = text.find("\n{").filter(|_| !is_closed) {
        clean = blank_out(text, first_values).0;
    }
    sections(&clean, text).map_err(|(part, problem)| LitmusError { span: span_in(&clean, part), problem })
}

fn sections<'t>(text: &'t str, original: &str) -> Result<Litmus, Fault<'t>> {
    let end = &text[text.trim_end().len()..][..0];
    let title = text.trim_start_matches('\u{feff}').trim_start().lines().next().unwrap_or(end);
    let mut words = title.split_whitespace();
    let first_word = words.next().ok_or((end, Problem::Expected("a first line such as `X86_64 name`")))?;
    let architecture = Architecture::named(first_word).ok_or((first_word, Problem::Architecture(first_word.into())))?;
    let mut is_quoted = false;
    let (preamble, rest) = (text.split_once(|character| {
        is_quoted = character != '\n' && is_quoted != (character == '"');
        character == '{' && !is_quoted
    }))
    .ok_or((end, Problem::Expected("`{` and the first values")))?;
    refuse_variants(preamble)?;
    let mut depth = 1;
    let (first_values, rest) = (rest.split_once(|character| {
        depth += i32::from(character == '{') - i32::from(character == '}');
        depth == 0
    }))
    .ok_or((end, Problem::Expected("`}` after the first values")))?;
    // What stands between `<<` and `>>` tells herd what to draw.
    let rest = rest.split("<<").next().unwrap_or(rest).trim_start().trim_start_matches(';').trim_start();
    let (header, rest) = rest.split_once(';').ok_or((end, Problem::Expected("a row such as `P0 | P1 ;`")))?;
    let mut scope = Scope::new(architecture, thread_count(header)?);
    let initial = initial::first_values(first_values, &mut scope)?;
    let (columns, rest) = table(rest, scope.thread_count)?;
    let code = match architecture {
        Architecture::AArch64 => Code::LoadStore(assemble(text, &columns, &mut scope, load_store::aarch64::parse)?),
        Architecture::RiscV => Code::LoadStore(assemble(text, &columns, &mut scope, load_store::riscv::parse)?),
        Architecture::X86 | Architecture::X86_64 => Code::X86(assemble(text, &columns, &mut scope, x86::parse)?),
    };
    let question = condition::parse(rest, &mut scope)?;
    Ok(Litmus {
        name: words.next().unwrap_or_default().to_owned(),
        quantifier: question.quantifier,
        condition: question.text.split_whitespace().collect::<Vec<_>>().join(" "),
        text: original.to_owned(),
        scope,
        initial,
        code,
        observed: question.observed,
        filter: question.filter,
        proposition: question.proposition,
        header_offset: span_in(text, header).start,
        condition_offset: span_in(text, question.text).start,
    })
}

/// Only `telechat`, which lets a thread end with a return, leaves the meaning of a test as it is.
fn refuse_variants(preamble: &str) -> Result<(), Fault<'_>> {
    let settings = preamble.lines().filter_map(|line| line.split_once('='));
    let mut variants = (settings.filter(|(key, _)| key.trim().eq_ignore_ascii_case("variant")))
        .flat_map(|(_, names)| names.split(',').map(str::trim));
    let refused = variants.find(|name| !name.is_empty() && !name.eq_ignore_ascii_case("telechat"));
    refused.map_or(Ok(()), |name| Err((name, Problem::Variant(name.to_owned()))))
}

fn thread_count(header: &str) -> Result<usize, Fault<'_>> {
    for (number, cell) in header.split('|').map(str::trim).enumerate() {
        if cell.ends_with(".F") {
            return Err((cell, Problem::Feature("a fault handler")));
        }
        if cell.strip_prefix('P').and_then(|digits| digits.parse().ok()) != Some(number) {
            return Err((cell, Problem::Expected("threads named P0, P1 and so on, in order")));
        }
        if number == MOST_THREADS {
            return Err((cell, Problem::TooMany { what: "threads", most: MOST_THREADS }));
        }
    }
    Ok(header.split('|').count())
}

/// One thread's instructions, not yet parsed.
#[derive(Clone, Default)]
pub struct Listing<'t> {
    instructions: Vec<&'t str>,
    /// Each label, and the place of the instruction that follows it.
    labels: Vec<(&'t str, usize)>,
}

impl<'t> Listing<'t> {
    fn add(&mut self, mut cell: &'t str) -> Result<(), Fault<'t>> {
        while let Some((label, rest)) = cell.split_once(':').filter(|(label, _)| is_identifier(label.trim_end())) {
            let label = label.trim_end();
            if self.target(label).is_ok() {
                return Err((label, Problem::RepeatedLabel(label.to_owned())));
            }
            self.labels.push((label, self.instructions.len()));
            cell = rest.trim_start();
        }
        self.instructions.extend(Some(cell).filter(|cell| !cell.is_empty()));
        Ok(())
    }

    /// Where a jump to this label lands.
    pub fn target(&self, label: &'t str) -> Result<usize, Fault<'t>> {
        let found = self.labels.iter().find(|(other, _)| *other == label);
        found.map(|&(_, target)| target).ok_or_else(|| (label, Problem::UnknownLabel(label.to_owned())))
    }

    /// Where a return lands.
    pub fn end(&self) -> usize {
        self.instructions.len()
    }
}

/// The rows of instructions, and what follows them.
fn table(mut rest: &str, threads: usize) -> Result<(Vec<Listing<'_>>, &str), Fault<'_>> {
    let mut columns = vec![Listing::default(); threads];
    for _ in 0..=MOST_ROWS {
        rest = rest.trim_start();
        let is_label =
            |after: &str| after.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_').starts_with(':');
        let starts_with = |word| rest.strip_prefix(word).is_some_and(|after| !is_label(after));
        if rest.is_empty() || condition::KEYWORDS.into_iter().any(starts_with) {
            return Ok((columns, rest));
        }
        let line = rest.lines().next().unwrap_or(rest).trim_end();
        let (row, after) =
            rest.split_once(';').ok_or((line, Problem::Expected("a row that ends with `;`, or a condition")))?;
        let found = row.split('|').count();
        if found != threads {
            return Err((line, Problem::Columns { found, threads }));
        }
        columns.iter_mut().zip(row.split('|')).try_for_each(|(column, cell)| column.add(cell.trim()))?;
        rest = after;
    }
    Err((&rest[..0], Problem::TooMany { what: "rows", most: MOST_ROWS }))
}

fn assemble<'t, Instruction>(
    whole: &'t str,
    columns: &[Listing<'t>],
    scope: &mut Scope,
    parse: fn(&'t str, &Listing<'t>, &mut Scope) -> Result<Instruction, Fault<'t>>,
) -> Result<Vec<Column<Instruction>>, Fault<'t>> {
    let mut column = |listing: &Listing<'t>| {
        listing.instructions.iter().map(|&text| Ok((parse(text, listing, scope)?, span_in(whole, text)))).collect()
    };
    columns.iter().map(&mut column).collect()
}

pub fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
    (word, rest.trim_start())
}

/// Splits at the commas that are outside brackets.
pub fn operands(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_separator = |character| {
        depth += i32::from("([".contains(character)) - i32::from(")]".contains(character));
        character == ',' && depth == 0
    };
    if text.is_empty() { Vec::new() } else { text.split(is_separator).map(str::trim).collect() }
}
