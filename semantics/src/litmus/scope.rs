//! What the names in a test stand for, and how a final state is written with them.

use super::error::{Fault, Problem};
use super::word::{Trouble, Type, Word};
use super::{Architecture, Place, load_store, x86};

const MOST_LOCATIONS: usize = 1000;
pub const MOST_SYMBOLIC_REGISTERS: usize = 8;

#[derive(Clone, Debug)]
pub struct Scope {
    pub architecture: Architecture,
    pub thread_count: usize,
    pub locations: Vec<Cell>,
    /// Names such as `%p`, which stand for a register of each thread that it does not otherwise use.
    symbolic_registers: Vec<String>,
    types: Vec<(Place, Type)>,
}

/// A location. The cells of an array follow each other.
#[derive(Clone, Debug)]
pub struct Cell {
    pub name: String,
    /// Its index, and the array's length.
    pub in_array: Option<(usize, usize)>,
    /// The size at which instructions access it, once that is known.
    bits: Option<u32>,
}

pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic() || "_.".contains(first))
        && name.chars().all(|character| character.is_ascii_alphanumeric() || "_.".contains(character))
}

pub fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close).map(str::trim)
}

/// `t[2]`, as its two parts.
pub fn subscripted(text: &str) -> Option<(&str, usize)> {
    let (name, index) = text.strip_suffix(']')?.split_once('[')?;
    Some((name.trim(), index.trim().parse().ok()?))
}

pub fn number(text: &str) -> Result<i64, Fault<'_>> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let magnitude = match digits.get(..2) {
        Some("0x" | "0X") => u64::from_str_radix(&digits[2..], 16),
        Some("0b") => u64::from_str_radix(&digits[2..], 2),
        _ => digits.parse(),
    };
    let number = match magnitude {
        Ok(magnitude) if digits.len() < text.len() => 0i64.checked_sub_unsigned(magnitude),
        magnitude => magnitude.ok().map(u64::cast_signed),
    };
    number.ok_or((text, Problem::Expected("a number of at most 64 bits")))
}

impl Scope {
    pub fn new(architecture: Architecture, thread_count: usize) -> Scope {
        Scope { architecture, thread_count, locations: Vec::new(), symbolic_registers: Vec::new(), types: Vec::new() }
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.locations.iter().position(|cell| cell.name == name)
    }

    fn add<'t>(&mut self, name: &'t str, length: Option<usize>) -> Result<usize, Fault<'t>> {
        let first = self.locations.len();
        if !is_identifier(name) {
            let is_system = ["PTE", "TTD", "PA", "tag", "TAG"].iter().any(|word| name.starts_with(word));
            return Err((name, if is_system { Problem::SYSTEM_LEVEL } else { Problem::Expected("a name") }));
        }
        if length.unwrap_or(1) > MOST_LOCATIONS - first {
            return Err((name, Problem::TooMany { what: "locations", most: MOST_LOCATIONS }));
        }
        let cell = |index| Cell { name: name.to_owned(), in_array: length.map(|length| (index, length)), bits: None };
        self.locations.extend((0..length.unwrap_or(1)).map(cell));
        Ok(first)
    }

    /// An array's name stands for its first cell.
    pub fn location<'t>(&mut self, name: &'t str) -> Result<usize, Fault<'t>> {
        self.find(name).map_or_else(|| self.add(name, None), Ok)
    }

    pub fn declare_array<'t>(&mut self, name: &'t str, length: usize) -> Result<usize, Fault<'t>> {
        if length == 0 || self.find(name).is_some() {
            return Err((name, Problem::Expected("an array with at least one cell, declared once")));
        }
        self.add(name, Some(length))
    }

    pub fn declare(&mut self, place: Place, declared: Type) {
        self.types.push((place, declared));
    }

    pub fn type_of(&self, place: Place) -> Type {
        let declared = self.types.iter().rfind(|(other, _)| *other == place).map_or(Type::INT, |&(_, found)| found);
        if self.architecture == Architecture::X86 { Type { bits: declared.bits.min(32), ..declared } } else { declared }
    }

    pub fn note_size(&mut self, location: usize, bits: u32) -> Result<(), Problem> {
        let cell = &mut self.locations[location];
        if *cell.bits.get_or_insert(bits) == bits { Ok(()) } else { Err(Problem::MixedSizes(cell.name.clone())) }
    }

    /// The location that an access at this address touches.
    pub fn resolve(&self, address: Word) -> Result<usize, Trouble> {
        let Word::Address { location, offset } = address else {
            return Err("an access through a register that holds no address");
        };
        let first = location as usize;
        let bytes = self.type_of(Place::Location(first)).bits as usize / 8;
        let length = self.locations[first].in_array.map_or(1, |(_, length)| length);
        let index = usize::try_from(offset).ok().filter(|offset| offset % bytes == 0).map(|offset| offset / bytes);
        (index.filter(|&index| index < length).map(|index| first + index))
            .ok_or("an access to a part of a location, or outside it")
    }

    pub fn address_of(&self, location: usize) -> Word {
        let index = self.locations[location].in_array.map_or(0, |(index, _)| index);
        let bytes = self.type_of(Place::Location(location)).bits as usize / 8;
        Word::Address { location: (location - index) as u32, offset: (index * bytes) as i32 }
    }

    fn register_count(&self) -> usize {
        if self.architecture.is_x86() { x86::NAMED_REGISTERS } else { load_store::NAMED_REGISTERS }
    }

    /// The number of a register that the architecture names.
    fn named_register(&self, name: &str) -> Option<usize> {
        match self.architecture {
            Architecture::AArch64 if name.eq_ignore_ascii_case("xzr") => Some(load_store::aarch64::ZERO_REGISTER),
            Architecture::AArch64 => load_store::aarch64::register(name).map(|(register, _)| register),
            Architecture::RiscV => load_store::riscv::register(name),
            x86 => x86::register(x86, name.trim_start_matches('%')).map(|register| register.number),
        }
    }

    pub fn known_symbolic_register(&self, name: &str) -> Option<usize> {
        Some(self.register_count() + self.symbolic_registers.iter().position(|other| other == name)?)
    }

    pub fn symbolic_register<'t>(&mut self, name: &'t str) -> Result<usize, Fault<'t>> {
        if !name.strip_prefix('%').is_some_and(is_identifier) {
            return Err((name, Problem::Register(name.to_owned())));
        }
        if self.known_symbolic_register(name).is_none() {
            self.symbolic_registers.push(name.to_owned());
        }
        let too_many = Problem::TooMany { what: "symbolic registers", most: MOST_SYMBOLIC_REGISTERS };
        let is_allowed = self.symbolic_registers.len() <= MOST_SYMBOLIC_REGISTERS;
        self.known_symbolic_register(name).filter(|_| is_allowed).ok_or((name, too_many))
    }

    /// `0:rax`, `P0:EAX`, `x`, `[x]`, `*x` or `t[1]`.
    pub fn place<'t>(&mut self, name: &'t str) -> Result<Place, Fault<'t>> {
        let name = name.trim_start_matches('*');
        if let Some((thread, register)) = name.split_once(':') {
            let (thread, register) = (self.thread(thread.trim())?, register.trim());
            let found = self.named_register(register).map_or_else(|| self.symbolic_register(register), Ok)?;
            return Ok(Place::Register { thread, register: found });
        }
        let Some((array, index)) = subscripted(name) else {
            return Ok(Place::Location(self.location(between(name, '[', ']').unwrap_or(name))?));
        };
        let has_cell = |&first: &usize| self.locations[first].in_array.is_some_and(|(_, length)| index < length);
        let first = self.find(array).filter(has_cell).ok_or((name, Problem::Expected("a cell of a declared array")))?;
        Ok(Place::Location(first + index))
    }

    /// A place that a final state can show.
    pub fn shown_place<'t>(&mut self, name: &'t str) -> Result<Place, Fault<'t>> {
        let symbolic = Problem::Feature("a symbolic register in a final state");
        if name.starts_with('%') {
            return Err((name, symbolic));
        }
        match self.place(name)? {
            Place::Register { register, .. } if register >= self.register_count() => Err((name, symbolic)),
            Place::Location(first) if self.locations[first].in_array.is_some() && subscripted(name).is_none() => {
                Err((name, Problem::Feature("a whole array in a final state")))
            }
            place => Ok(place),
        }
    }

    fn thread<'t>(&self, text: &'t str) -> Result<usize, Fault<'t>> {
        let number =
            text.trim_start_matches('P').parse().map_err(|_| (text, Problem::Expected("a thread's number")))?;
        if number < self.thread_count { Ok(number) } else { Err((text, Problem::NoSuchThread(number))) }
    }

    pub fn word<'t>(&mut self, text: &'t str) -> Result<Word, Fault<'t>> {
        let name = text.trim_start_matches('&').trim_start();
        if text.contains(':') || text.starts_with('(') {
            Err((text, Problem::Feature("a label, a tag, an instruction or a page table entry as a value")))
        } else if text.starts_with(|first: char| first.is_ascii_digit() || first == '-') {
            number(text).map(Word::Number)
        } else if is_identifier(name) {
            self.location(name).map(Word::address_of)
        } else {
            Err((text, Problem::Expected("a number or a location")))
        }
    }

    /// In herd's order: registers by thread and number, and then locations by name.
    pub fn sort(&self, places: &mut Vec<Place>) {
        places.sort_by_key(|place| match *place {
            Place::Register { thread, register } => (None, thread, register),
            Place::Location(location) => (Some(&self.locations[location].name), location, 0),
        });
        places.dedup();
    }

    pub fn location_name(&self, location: usize) -> String {
        match &self.locations[location] {
            Cell { name, in_array: Some((index, _)), .. } => format!("{name}[{index}]"),
            Cell { name, .. } => name.clone(),
        }
    }

    pub fn place_name(&self, place: Place) -> String {
        match (place, self.architecture) {
            (Place::Register { thread, register: load_store::aarch64::ZERO_REGISTER }, Architecture::AArch64) => {
                format!("{thread}:XZR")
            }
            (Place::Register { thread, register }, Architecture::AArch64) => format!("{thread}:X{register}"),
            (Place::Register { thread, register }, Architecture::RiscV) => format!("{thread}:x{register}"),
            (Place::Register { thread, register }, x86) => format!("{thread}:{}", x86::register_name(x86, register)),
            (Place::Location(cell), _) if self.locations[cell].in_array.is_some() => self.location_name(cell),
            (Place::Location(location), _) => format!("[{}]", self.location_name(location)),
        }
    }

    pub fn show(&self, word: Word) -> String {
        match word {
            Word::Number(number) => number.to_string(),
            Word::Address { location, offset: 0 } => self.locations[location as usize].name.clone(),
            Word::Address { location, offset } => format!("{}{offset:+}", self.locations[location as usize].name),
        }
    }

    /// As the place's type shows it.
    pub fn show_in(&self, place: Place, word: Word) -> String {
        let declared = self.type_of(place);
        match declared.cast(word) {
            Word::Number(number) if !declared.is_signed => number.cast_unsigned().to_string(),
            word => self.show(word),
        }
    }

    /// One item of a final state, such as `[x]=1;`.
    pub fn fact(&self, place: Place, word: Word) -> String {
        format!("{}={};", self.place_name(place), self.show_in(place, word))
    }
}
