//! What other modules need to know about a module's names: its exports, fixities and the shapes of its data types.

use crate::core::Name;
use crate::known;
use crate::ty::{Type, TypeVar};
use heddle_syntax::{Fixity, Symbol, Unboxed};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use std::rc::Rc;

/// Where name resolution finds the modules that are already compiled.
pub trait NameSource {
    fn names(&self, module: Symbol) -> Option<Rc<ModuleNames>>;

    /// The parameters and the expansion of a type synonym.
    fn synonym(&self, _name: Name) -> Option<(Vec<TypeVar>, Type)> {
        None
    }

    fn constructor_type(&self, _name: Name) -> Option<Type> {
        None
    }

    /// The modules that a program could import. They are loaded only to suggest a missing import.
    fn library_modules(&self) -> Vec<Symbol> {
        Vec::new()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Namespace {
    /// Variables and data constructors.
    Value,
    /// Types and classes.
    Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Entity {
    pub name: Name,
    /// The type of a constructor or field, or the class of a method or of an associated family.
    pub parent: Option<Name>,
}

/// Entities by their unqualified spelling.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Entities {
    pub values: FxHashMap<Symbol, Entity>,
    pub types: FxHashMap<Symbol, Entity>,
}

impl Entities {
    pub fn of(&self, namespace: Namespace) -> &FxHashMap<Symbol, Entity> {
        match namespace {
            Namespace::Value => &self.values,
            Namespace::Type => &self.types,
        }
    }

    pub fn of_mut(&mut self, namespace: Namespace) -> &mut FxHashMap<Symbol, Entity> {
        match namespace {
            Namespace::Value => &mut self.values,
            Namespace::Type => &mut self.types,
        }
    }
}

/// The naming half of a module's interface. All but `exports` is about the module's own definitions.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ModuleNames {
    pub module: Symbol,
    pub exports: Entities,
    /// The exports that give way to any other name that they clash with. They are newer than programs that must run.
    pub yielding: FxHashSet<(Namespace, Symbol)>,
    /// Whether a `Safe` module may import this one.
    pub is_safe: bool,
    pub fixities: FxHashMap<Symbol, Fixity>,
    pub data_types: FxHashMap<Symbol, Rc<DataShape>>,
    /// The data type of each constructor, and its position there.
    pub constructors: FxHashMap<Symbol, (Symbol, usize)>,
    /// The methods of each class.
    pub classes: FxHashMap<Symbol, Vec<Symbol>>,
    pub families: FxHashMap<Symbol, FamilySort>,
    pub pattern_synonyms: FxHashMap<Symbol, PatternSynonym>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FamilySort {
    Data,
    Open,
    Closed,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct PatternSynonym {
    pub arity: usize,
    /// Whether it is also a function.
    pub is_bidirectional: bool,
    /// Whether it stands for the one constructor of a primitive type, as `I#` does, and so always matches.
    pub is_total: bool,
}

/// A data type without the types of its fields.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DataShape {
    pub name: Name,
    pub is_newtype: bool,
    pub constructors: Vec<ConstructorShape>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ConstructorShape {
    pub name: Name,
    /// The number of constraints, whose dictionaries are stored before the fields.
    pub dictionary_count: usize,
    pub fields: Vec<FieldShape>,
    /// Its fixity, if it was declared between its fields.
    pub infix: Option<Fixity>,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct FieldShape {
    pub label: Option<Label>,
    pub is_strict: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Label {
    pub text: Symbol,
    /// Spelt like `text`, or as `x of T` if another type has taken that name first, or under `NoFieldSelectors`.
    pub selector: Name,
}

impl Label {
    /// The label of a selector.
    pub fn text_of(selector: Symbol) -> &'static str {
        selector.as_str().split(' ').next().unwrap_or_default()
    }
}

impl DataShape {
    pub fn is_enumeration(&self) -> bool {
        let is_constant = |constructor: &ConstructorShape| constructor.fields.is_empty();
        !self.constructors.is_empty() && self.constructors.iter().all(is_constant)
    }

    /// The labels of all constructors, with repeats.
    pub fn labels(&self) -> impl Iterator<Item = Label> {
        self.constructors.iter().flat_map(ConstructorShape::labels)
    }
}

impl ConstructorShape {
    pub fn labels(&self) -> impl Iterator<Item = Label> {
        self.fields.iter().filter_map(|field| field.label)
    }

    pub fn position_of(&self, label: Symbol) -> Option<usize> {
        self.fields.iter().position(|field| field.label.is_some_and(|own| own.text == label))
    }
}

/// A constructor together with its siblings.
#[derive(Clone, Debug)]
pub struct ConstructorRef {
    pub data: Rc<DataShape>,
    pub tag: usize,
}

impl ConstructorRef {
    pub fn shape(&self) -> &ConstructorShape {
        &self.data.constructors[self.tag]
    }
}

impl ModuleNames {
    pub fn empty(module: Symbol) -> ModuleNames {
        ModuleNames {
            module,
            exports: Entities::default(),
            yielding: FxHashSet::default(),
            is_safe: true,
            fixities: FxHashMap::default(),
            data_types: FxHashMap::default(),
            constructors: FxHashMap::default(),
            classes: FxHashMap::default(),
            families: FxHashMap::default(),
            pattern_synonyms: FxHashMap::default(),
        }
    }

    pub(super) fn add_data_type(&mut self, data: DataShape) {
        for (tag, constructor) in data.constructors.iter().enumerate() {
            self.constructors.insert(constructor.name.name, (data.name.name, tag));
        }
        self.data_types.insert(data.name.name, Rc::new(data));
    }

    fn built_in() -> ModuleNames {
        let mut names = ModuleNames::empty(Symbol::new(known::BUILT_IN));
        for name in [known::type_kind(), known::constraint_kind(), known::coercible_class()] {
            names.exports.types.insert(name.name, Entity { name, parent: None });
        }
        names.fixities.insert(known::cons().name, Fixity::CONS);
        let equality = Fixity { associativity: heddle_syntax::Associativity::None, precedence: 4 };
        names.fixities.insert(known::equality_class().name, equality);
        names.add_data_type(built_in_data(known::list_type(), &[(known::nil(), 0), (known::cons(), 2)]));
        names
    }
}

fn built_in_data(name: Name, constructors: &[(Name, usize)]) -> DataShape {
    let constructor = |&(name, arity): &(Name, usize)| ConstructorShape {
        name,
        dictionary_count: 0,
        fields: vec![FieldShape::default(); arity],
        infix: (name == known::cons()).then_some(Fixity::CONS),
    };
    DataShape { name, is_newtype: false, constructors: constructors.iter().map(constructor).collect() }
}

/// Facts about any global, found by the module that defines it: this one, the built-in one or a compiled one.
pub struct Directory<'a> {
    source: &'a dyn NameSource,
    loaded: RefCell<FxHashMap<Symbol, Rc<ModuleNames>>>,
}

impl<'a> Directory<'a> {
    pub fn new(source: &'a dyn NameSource, own: Rc<ModuleNames>) -> Directory<'a> {
        let loaded = [Rc::new(ModuleNames::built_in()), own].into_iter().map(|names| (names.module, names));
        Directory { source, loaded: RefCell::new(loaded.collect()) }
    }

    pub fn module(&self, module: Symbol) -> Option<Rc<ModuleNames>> {
        if let Some(names) = self.loaded.borrow().get(&module) {
            return Some(names.clone());
        }
        let names = self.source.names(module)?;
        self.loaded.borrow_mut().insert(module, names.clone());
        Some(names)
    }

    pub fn library_modules(&self) -> Vec<Symbol> {
        self.source.library_modules()
    }

    pub fn synonym(&self, name: Name) -> Option<(Vec<TypeVar>, Type)> {
        self.source.synonym(name)
    }

    pub fn fixity(&self, name: Name) -> Fixity {
        self.module(name.module).and_then(|names| names.fixities.get(&name.name).copied()).unwrap_or_default()
    }

    pub fn constructor_type(&self, name: Name) -> Option<Type> {
        self.source.constructor_type(name)
    }

    pub fn family(&self, name: Name) -> Option<FamilySort> {
        self.module(name.module)?.families.get(&name.name).copied()
    }

    pub fn data_type(&self, name: Name) -> Option<Rc<DataShape>> {
        let constructors = match (known::tuple_size(name), Unboxed::of(name.name)) {
            (Some(size), _) | (_, Some(Unboxed::Tuple { size })) => vec![(name, size)],
            (_, Some(Unboxed::Sum { size })) => (0..size)
                .map(|index| (Name { name: Unboxed::Alternative { index, size }.symbol(), ..name }, 1))
                .collect(),
            _ => return self.module(name.module)?.data_types.get(&name.name).cloned(),
        };
        Some(Rc::new(built_in_data(name, &constructors)))
    }

    pub fn constructor(&self, name: Name) -> Option<ConstructorRef> {
        let (data, tag) = match (known::tuple_size(name), Unboxed::of(name.name)) {
            (_, Some(Unboxed::Alternative { index, size })) => (Unboxed::Sum { size }.symbol(), index),
            (None, None) => *self.module(name.module)?.constructors.get(&name.name)?,
            _ => (name.name, 0),
        };
        Some(ConstructorRef { data: self.data_type(Name { module: name.module, name: data })?, tag })
    }

    pub fn methods(&self, class: Name) -> Option<Vec<Symbol>> {
        self.module(class.module)?.classes.get(&class.name).cloned()
    }

    pub fn pattern_synonym(&self, name: Name) -> Option<PatternSynonym> {
        self.module(name.module)?.pattern_synonyms.get(&name.name).copied()
    }
}
