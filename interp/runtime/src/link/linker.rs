//! Gives each definition its static terms, and has its functions assembled.

use std::borrow::Cow;

use heddle_compile::bytecode::{Constant, Constructor, Definition, Definitions, Function, Instruction, Name, Prim};
use rustc_hash::FxHashMap;

use super::assemble::Assembler;
use super::code::{self, CODE_WORDS, Head, NATIVE_WORD};
use super::reachable::{Graph, Marks, NodeId, Owner};
use super::{LinkError, RUNTIME_MODULE, select};
use crate::memory::{Address, Extent, HAS_LAZY_PAGES, Header, Kind, Region};
use crate::value::{ConstructorId, Value};

const MAP_WORDS: usize = if HAS_LAZY_PAGES { 1 << 22 } else { 1 << 19 };

/// Words that are filled in order and never move. Once full, it only notes that it is.
pub(super) struct Area {
    extent: Extent,
    used: usize,
}

impl Area {
    pub fn len(&self) -> usize {
        self.used
    }

    pub fn address(&self, index: usize) -> Address {
        self.extent.start().plus(index.min(self.extent.words() - 1))
    }

    pub fn push(&mut self, word: u64) {
        self.set(self.used, word);
        self.used += 1;
    }

    pub fn set(&mut self, index: usize, word: u64) {
        self.address(index).write(word);
    }

    pub fn patch_upper(&mut self, index: usize, half: i32) {
        self.set(index, self.address(index).read() & 0xffff_ffff | (half as u64) << 32);
    }

    pub fn is_half_full(&self) -> bool {
        self.used >= self.extent.words() / 2
    }

    pub fn is_full(&self) -> bool {
        self.used >= self.extent.words()
    }
}

/// A definition that has an address but no code yet.
struct Declared<'d> {
    definition: Cow<'d, Definition>,
    owner: Owner,
    value: Value,
}

pub(super) struct Linker {
    pub code: Area,
    pub maps: Area,
    pub statics: Area,
    _regions: [Region; 2],
    pub newest_constant: Address,
    /// The header of a thunk that throws, for a binding that is defined as itself.
    pub non_termination: Header,
    /// The header of a thunk that unpacks a piece of a long string.
    pub unpack: Header,
    /// `None` while the binding that it is an alias of is being looked up.
    globals: FxHashMap<Name, Option<Value>>,
    pub names: Vec<Name>,
    pub graph: Graph,
    /// Those of a global collection, between two workers' turns.
    pub marks: Option<Marks>,
    pub constructors: Vec<Constructor>,
    constructor_numbers: FxHashMap<(Name, u32, u32), u32>,
    pub used_primitives: Vec<bool>,
    /// The most words that any function reserves.
    pub largest_frame: usize,
    /// The closure headers of the current definition's functions.
    pub siblings: Vec<Header>,
    /// Words of code that hold one of `siblings`, before it is known where its code starts.
    pub closures: Vec<(usize, usize)>,
    /// Words of code that hold a static closure, and are to hold where its code starts.
    pub calls: Vec<usize>,
    /// The instructions that have no handler yet.
    pub unthreaded: Vec<usize>,
    install_handler: fn(code::Instruction),
}

pub(super) fn closure_header(function: &Function) -> Header {
    let captures = usize::from(function.captures);
    match function.arity {
        0 => Header::new(Kind::THUNK, 0, 1 + captures, select::selected_field(function).map_or(0, |field| field + 1)),
        arity => Header::new(Kind::FUNCTION, 0, captures, arity),
    }
}

impl Linker {
    pub fn new(statics: Extent, install_handler: fn(code::Instruction)) -> Linker {
        let regions = [CODE_WORDS, MAP_WORDS].map(Region::new);
        let mut linker = Linker {
            code: Area { extent: regions[0].extent, used: 0 },
            maps: Area { extent: regions[1].extent, used: 0 },
            statics: Area { extent: statics, used: 1 },
            _regions: regions,
            newest_constant: statics.start(),
            non_termination: Header::BLACK_HOLE,
            unpack: Header::BLACK_HOLE,
            globals: FxHashMap::default(),
            names: vec![Name::new(RUNTIME_MODULE, "")],
            graph: Graph::new(),
            marks: None,
            constructors: Vec::new(),
            constructor_numbers: FxHashMap::default(),
            used_primitives: vec![false; Prim::ALL.len()],
            largest_frame: 0,
            siblings: Vec::new(),
            closures: Vec::new(),
            calls: Vec::new(),
            unthreaded: Vec::new(),
            install_handler,
        };
        // In the order of their numbers in `ConstructorId`.
        let wired = [
            Constructor::tuple(0),
            Constructor::bool(false),
            Constructor::bool(true),
            Constructor::nil(),
            Constructor::cons(),
            Constructor::nothing(),
            Constructor::just(),
            Constructor::tuple(2),
            Constructor::tuple(3),
        ];
        for constructor in wired {
            linker.constructor(constructor);
        }
        linker
    }

    pub fn constructor(&mut self, constructor: Constructor) -> ConstructorId {
        let key = (constructor.name, constructor.tag, constructor.arity);
        let number = *self.constructor_numbers.entry(key).or_insert_with(|| {
            self.constructors.push(constructor);
            self.constructors.len() as u32 - 1
        });
        ConstructorId { number, tag: constructor.tag }
    }

    pub fn link(&mut self, definitions: &dyn Definitions, name: Name) -> Result<Value, LinkError> {
        let known = self.names.len();
        let linked = self.link_all_reached(definitions, name);
        if linked.is_err() {
            // Forget the half-linked definitions, so that nothing can run them later.
            let unfinished = &self.names[known..];
            self.globals.retain(|name, value| value.is_some() && !unfinished.contains(name));
            self.calls.clear();
            self.unthreaded.clear();
        }
        linked
    }

    fn link_all_reached(&mut self, definitions: &dyn Definitions, name: Name) -> Result<Value, LinkError> {
        let mut waiting = Vec::new();
        let value = self.declare(definitions, name, &mut waiting)?;
        while let Some(declared) = waiting.pop() {
            self.define(definitions, &declared, &mut waiting)?;
            if self.code.is_full() || self.maps.is_full() {
                return Err(LinkError::TooLarge);
            }
        }
        for word in std::mem::take(&mut self.calls) {
            let closure = Header::at(Address::of(self.code.address(word).get(0)));
            self.code.set(word, self.code.address(closure.identity() as usize).bits());
        }
        for head in self.unthreaded.drain(..) {
            (self.install_handler)(code::Instruction(self.code.address(head)));
        }
        Ok(value)
    }

    /// Returns where the head is.
    pub fn start_instruction(&mut self, head: Head) -> usize {
        self.code.push(0);
        self.unthreaded.push(self.code.len());
        self.code.push(head.bits());
        self.code.len() - 1
    }

    /// Gives the closures with this header their code, which starts as bytecode alone.
    pub fn set_entry(&mut self, closure: Header, entry: usize) -> Header {
        let closure = closure.starting_at(entry);
        #[cfg(native)]
        self.code.set(entry - NATIVE_WORD, crate::memory::machine_code::Departure::to(closure).stub().bits());
        self.code.set(entry - NATIVE_WORD + 1, closure.0);
        closure
    }

    fn new_owner(&mut self, definition: u32) -> Owner {
        Owner { definition, node: self.graph.add_node() }
    }

    /// Gives a binding its address, which is all that others need of it.
    fn declare<'d>(
        &mut self,
        definitions: &'d dyn Definitions,
        name: Name,
        waiting: &mut Vec<Declared<'d>>,
    ) -> Result<Value, LinkError> {
        match self.globals.get(&name) {
            Some(&Some(value)) => return Ok(value),
            Some(None) => {
                let exception = self.declare(definitions, Name::new(RUNTIME_MODULE, "nonTermination"), waiting)?;
                let owner = self.new_owner(0);
                return self.new_thunk(owner, self.non_termination, &[exception.0]);
            }
            None => self.globals.insert(name, None),
        };
        let definition = definitions.definition(name).ok_or(LinkError::Undefined(name))?;
        let owner = self.new_owner(self.names.len() as u32);
        self.names.push(name);
        let (value, is_complete) = match &definition.constants[definition.value as usize] {
            Constant::Global(other) => (self.declare(definitions, *other, waiting)?, true),
            Constant::Literal(literal) => (self.literal(owner.definition, literal)?, true),
            Constant::Construct(constructor, fields) => {
                (self.construct(owner, *constructor, &vec![Value::UNIT.0; fields.len()])?, fields.is_empty())
            }
            Constant::Closure(function) => (self.closure(owner, &definition.functions[*function as usize])?, false),
        };
        self.globals.insert(name, Some(value));
        if !is_complete {
            waiting.push(Declared { definition, owner, value });
        }
        Ok(value)
    }

    fn define<'d>(
        &mut self,
        definitions: &'d dyn Definitions,
        declared: &Declared<'d>,
        waiting: &mut Vec<Declared<'d>>,
    ) -> Result<(), LinkError> {
        let Declared { definition, owner: Owner { definition: number, .. }, .. } = declared;
        let mut values: Vec<Value> = Vec::with_capacity(definition.constants.len());
        let mut nodes: Vec<NodeId> = Vec::with_capacity(definition.constants.len());
        let entries: Vec<NodeId> = definition.functions.iter().map(|_| self.graph.add_node()).collect();
        let mut static_closures = vec![None; definition.functions.len()];
        for (index, constant) in definition.constants.iter().enumerate() {
            let own = (index == definition.value as usize).then_some(declared.value);
            let value = match constant {
                Constant::Literal(literal) => self.literal(*number, literal)?,
                Constant::Global(name) => self.declare(definitions, *name, waiting)?,
                Constant::Construct(constructor, fields) => {
                    let owner = if own.is_some() { declared.owner } else { self.new_owner(*number) };
                    self.graph.set_edges(owner.node, fields.iter().map(|&field| nodes[field as usize]));
                    let fields: Vec<u64> = fields.iter().map(|&field| values[field as usize].0).collect();
                    match own {
                        Some(term) => {
                            (1..).zip(fields).for_each(|(index, field)| Address::of(term).plus(index).write(field));
                            term
                        }
                        None => self.construct(owner, *constructor, &fields)?,
                    }
                }
                &Constant::Closure(function) => {
                    let function = function as usize;
                    let closure = match own.or(static_closures[function]) {
                        Some(closure) => closure,
                        None => {
                            let owner = self.new_owner(*number);
                            self.closure(owner, &definition.functions[function])?
                        }
                    };
                    self.graph.set_edges(self.graph.node_of(closure), [entries[function]]);
                    *static_closures[function].insert(closure)
                }
            };
            values.push(value);
            nodes.push(self.graph.node_of(value));
        }

        self.siblings = definition.functions.iter().map(closure_header).collect();
        for (index, (function, closure)) in definition.functions.iter().zip(static_closures).enumerate() {
            let points = self.graph.add_code(function, &nodes, &entries);
            self.graph.set_edges(entries[index], [points[0]]);
            let entry = Assembler::assemble(self, function, &values, &points, closure);
            self.siblings[index] = self.set_entry(self.siblings[index], entry);
            if let Some(closure) = closure {
                Address::of(closure).write(self.siblings[index].0);
            }
            for step in &function.code {
                if let Instruction::Prim { prim, .. } = step.instruction {
                    self.used_primitives[prim as usize] = true;
                }
            }
        }
        for (word, function) in self.closures.drain(..) {
            self.code.set(word, self.siblings[function].0);
        }
        Ok(())
    }
}
