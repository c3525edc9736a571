//! The sections of a `.litmus` file: a title, first values in braces, a column for each thread, and a condition.

use super::condition::Parser;
use super::error::{Fault, LitmusError, Problem};
use super::instruction::{self, Instruction};
use super::{Architecture, Litmus, Place, Word};
use std::ops::Range;

/// What the names in a test stand for.
pub struct Scope {
    pub architecture: Architecture,
    thread_count: usize,
    locations: Vec<String>,
    sizes: Vec<Option<u32>>,
}

impl Scope {
    pub fn location<'t>(&mut self, name: &'t str) -> Result<usize, Fault<'t>> {
        let is_identifier = name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
            && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
        if !is_identifier {
            return Err((
                name,
                if name.ends_with(']') { Problem::Feature("an array") } else { Problem::Expected("a name") },
            ));
        }
        Ok(self.locations.iter().position(|other| other == name).unwrap_or_else(|| {
            self.locations.push(name.to_owned());
            self.sizes.push(None);
            self.locations.len() - 1
        }))
    }

    pub fn note_size(&mut self, location: usize, bits: u32) -> Result<(), Problem> {
        let agrees = *self.sizes[location].get_or_insert(bits) == bits;
        if agrees { Ok(()) } else { Err(Problem::MixedSizes(self.locations[location].clone())) }
    }

    /// `0:rax`, `P0:EAX`, `x` or `[x]`.
    pub fn place<'t>(&mut self, name: &'t str) -> Result<Place, Fault<'t>> {
        let Some((thread, register)) = name.split_once(':') else {
            let bare = name.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
            return Ok(Place::Location(self.location(bare.unwrap_or(name))?));
        };
        let number =
            thread.trim_start_matches('P').parse().map_err(|_| (thread, Problem::Expected("a thread's number")))?;
        if number >= self.thread_count {
            return Err((thread, Problem::NoSuchThread(number)));
        }
        let found = self.architecture.register(register.trim_start_matches('%'));
        Ok(Place::Register { thread: number, register: found.ok_or((register, Problem::Register(register.into())))?.0 })
    }

    pub fn word<'t>(&mut self, text: &'t str) -> Result<Word, Fault<'t>> {
        if !text.starts_with(|first: char| first.is_ascii_digit() || first == '-') {
            let location = self.location(text.trim_start_matches('&'));
            return location.map(Word::Address).map_err(|_| (text, Problem::Expected("a number or a location")));
        }
        let number = match text.strip_prefix("0x") {
            Some(digits) => u64::from_str_radix(digits, 16).ok().map(u64::cast_signed),
            None => text.parse().ok().or(text.parse().ok().map(u64::cast_signed)),
        };
        number.map(Word::Number).ok_or((text, Problem::Expected("a number of at most 64 bits")))
    }
}

/// Where a slice of `whole` stands in it.
fn span_in(whole: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr() as usize - whole.as_ptr() as usize;
    start..start + part.len()
}

/// Overwrites with spaces, so that offsets stay as they are: comments, and the `;` that may follow `LOCK`.
fn blank_out(text: &str) -> String {
    let mut bytes = text.as_bytes().to_vec();
    // The title and the lines about the test may hold anything.
    let mut position = text.find('\n').unwrap_or(text.len());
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
        } else if depth > 0 && bytes[position] != b'\n' || bytes[position] == b';' && ends_with_lock(&bytes[..position])
        {
            bytes[position] = b' ';
        }
        position += 1;
    }
    String::from_utf8(bytes).expect("only whole characters are overwritten")
}

/// Whether a cell of the table so far holds just the `lock` prefix, perhaps after a label.
fn ends_with_lock(before: &[u8]) -> bool {
    let Some((rest, word)) = before.trim_ascii_end().split_last_chunk::<4>() else { return false };
    let starts_cell = matches!(rest.trim_ascii_end().last(), Some(b';' | b'|' | b':'));
    let is_in_table = || rest.contains(&b'}') && !rest.windows(9).any(|word| word == b"locations");
    word.eq_ignore_ascii_case(b"lock") && starts_cell && is_in_table()
}

pub fn litmus(text: &str) -> Result<Litmus, LitmusError> {
    let clean = blank_out(text);
    sections(&clean, text).map_err(|(part, problem)| LitmusError { span: span_in(&clean, part), problem })
}

fn sections<'t>(text: &'t str, original: &str) -> Result<Litmus, Fault<'t>> {
    let end = &text[text.trim_end().len()..][..0];
    let title = text.trim_start_matches('\u{feff}').trim_start().lines().next().unwrap_or(end);
    let mut words = title.split_whitespace();
    let architecture = match words.next() {
        Some("X86") => Architecture::X86,
        Some("X86_64") => Architecture::X86_64,
        Some(other) => return Err((other, Problem::Architecture(other.to_owned()))),
        None => return Err((end, Problem::Expected("a first line such as `X86_64 name`"))),
    };
    let mut is_quoted = false;
    let (_, rest) = (text.split_once(|character| {
        is_quoted = character != '\n' && is_quoted != (character == '"');
        character == '{' && !is_quoted
    }))
    .ok_or((end, Problem::Expected("`{` and the first values")))?;
    let (first_values, rest) = rest.split_once('}').ok_or((end, Problem::Expected("`}` after the first values")))?;
    let rest = rest.trim_start_matches([';', ' ']).trim_start();
    let (header, rest) = rest.split_once(';').ok_or((end, Problem::Expected("a row such as `P0 | P1 ;`")))?;
    for (number, cell) in header.split('|').map(str::trim).enumerate() {
        if cell.strip_prefix('P').and_then(|digits| digits.parse().ok()) != Some(number) {
            return Err((cell, Problem::Expected("threads named P0, P1 and so on, in order")));
        }
    }
    let thread_count = header.split('|').count();
    let mut scope = Scope { architecture, thread_count, locations: Vec::new(), sizes: Vec::new() };
    let initial = initial_values(first_values, &mut scope)?;
    let (threads, rest) = table(text, rest, &mut scope)?;
    let (mut observed, condition) = listed_locations(rest, &mut scope)?;
    if condition.starts_with("filter") {
        return Err((&condition[.."filter".len()], Problem::Feature("`filter`")));
    }
    let (quantifier, proposition) = Parser::condition(condition, &mut scope)?;
    observed.extend(proposition.places());
    observed.sort_by_key(|place| match *place {
        Place::Register { thread, register } => (None, thread, register),
        Place::Location(location) => (Some(&scope.locations[location]), 0, 0),
    });
    observed.dedup();
    Ok(Litmus {
        name: words.next().unwrap_or_default().to_owned(),
        quantifier,
        condition: condition.split_whitespace().collect::<Vec<_>>().join(" "),
        text: original.to_owned(),
        architecture,
        locations: scope.locations,
        initial,
        threads,
        observed,
        proposition,
        header_offset: span_in(text, header).start,
        condition_offset: span_in(text, condition).start,
    })
}

/// Entries such as `x=1`, `uint64_t 0:rax` and `int *p = &x`. Types say nothing that the instructions do not.
fn initial_values<'t>(text: &'t str, scope: &mut Scope) -> Result<Vec<(Place, Word)>, Fault<'t>> {
    let mut initial = Vec::new();
    for entry in text.split(';').map(str::trim).filter(|entry| !entry.is_empty()) {
        let (declaration, value) =
            entry.split_once('=').map_or((entry, None), |(left, right)| (left, Some(right.trim())));
        let place = scope.place(declaration.split_whitespace().last().unwrap_or(entry).trim_start_matches('*'))?;
        if let Some(value) = value {
            initial.push((place, scope.word(value)?));
        }
    }
    Ok(initial)
}

type Column = Vec<(Instruction, Range<usize>)>;

/// The rows of instructions, and what follows them.
fn table<'t>(whole: &'t str, mut rest: &'t str, scope: &mut Scope) -> Result<(Vec<Column>, &'t str), Fault<'t>> {
    let mut threads = vec![Column::new(); scope.thread_count];
    loop {
        rest = rest.trim_start();
        if rest.is_empty() || ["exists", "~", "forall", "locations", "filter"].iter().any(|word| rest.starts_with(word))
        {
            break;
        }
        let line = rest.lines().next().unwrap_or(rest).trim_end();
        let (row, after) =
            rest.split_once(';').ok_or((line, Problem::Expected("a row that ends with `;`, or a condition")))?;
        let found = row.split('|').count();
        if found != threads.len() {
            return Err((line, Problem::Columns { found, threads: threads.len() }));
        }
        for (column, mut cell) in threads.iter_mut().zip(row.split('|').map(str::trim)) {
            if let Some((label, instruction)) = cell.split_once(':') {
                let marker = Instruction::Label(label.trim().to_owned());
                if column.iter().any(|(other, _)| *other == marker) {
                    return Err((label, Problem::RepeatedLabel(label.trim().to_owned())));
                }
                column.push((marker, span_in(whole, label)));
                cell = instruction.trim_start();
            }
            if !cell.is_empty() {
                column.push((instruction::parse(cell, scope)?, span_in(whole, cell)));
            }
        }
        rest = after;
    }
    for column in &threads {
        for (instruction, span) in column {
            if let Instruction::Jump(_, label) = instruction
                && column.iter().all(|(other, _)| *other != Instruction::Label(label.clone()))
            {
                return Err((&whole[span.clone()], Problem::UnknownLabel(label.clone())));
            }
        }
    }
    Ok((threads, rest))
}

/// An optional `locations [x; 0:rax;]`, and what follows it.
fn listed_locations<'t>(text: &'t str, scope: &mut Scope) -> Result<(Vec<Place>, &'t str), Fault<'t>> {
    let Some(rest) = text.strip_prefix("locations") else { return Ok((Vec::new(), text)) };
    let mut depth = 1;
    let is_last_bracket = |character| {
        depth += i32::from(character == '[') - i32::from(character == ']');
        depth == 0
    };
    let list = rest.trim_start().strip_prefix('[').and_then(|inner| inner.split_once(is_last_bracket));
    let (list, rest) =
        list.ok_or((&text[.."locations".len()], Problem::Expected("a list in brackets after `locations`")))?;
    let places = list.split(';').filter_map(|entry| entry.split_whitespace().next()).map(|name| scope.place(name));
    Ok((places.collect::<Result<_, _>>()?, rest.trim_start()))
}
