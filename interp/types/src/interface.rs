//! What one module tells the modules that import it.
//!
//! An interface holds only what its module *defines*, exported or not. Everything else is found through the name of
//! the module that defines it, so a program loads only the interfaces that it touches.

use crate::core::Name;
use crate::names::ModuleNames;
pub use crate::resolved::FunctionalDependency;
use crate::ty::{Kind, Type, TypeVar};
use heddle_syntax::{Span, Symbol, ast};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// Finds the interfaces of compiled modules, whether imported directly or not.
pub trait Interfaces {
    /// `None` if the module does not exist or has not been compiled yet. This is called often, so it should cache.
    fn interface(&self, module: Symbol) -> Option<Rc<Interface>>;

    /// Every module of the library, in which to look for a missing import.
    fn library_modules(&self) -> Vec<Symbol>;
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Interface {
    pub module: Symbol,
    pub is_library: bool,
    pub names: Rc<ModuleNames>,
    pub declarations: Declarations,
    /// The class or family, and the module, of each orphan instance in this module or below it.
    /// Any other instance is in the module
    /// of its class, or in that of the constructor at the head of one of its arguments.
    pub orphans: Vec<(Name, Symbol)>,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Declarations {
    pub values: FxHashMap<Symbol, Value>,
    pub constructors: FxHashMap<Symbol, Constructor>,
    pub types: FxHashMap<Symbol, Rc<TypeInfo>>,
    /// By class.
    pub instances: FxHashMap<Name, Instances>,
    /// By family.
    pub equations: FxHashMap<Name, Vec<Rc<Equation>>>,
}

/// The instances of one class, by [`Instance::key`].
pub type Instances = FxHashMap<Option<Name>, Vec<Rc<Instance>>>;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Value {
    pub ty: Type,
    pub role: Role,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    Plain,
    /// Its type starts with the class's variables and the one constraint that selects it.
    Method,
    Field,
    /// A field whose type mentions an existential variable, so that only a pattern can reach it.
    HiddenField,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Constructor {
    /// `forall variables. context => fields -> result`.
    pub ty: Type,
    pub labels: Vec<Symbol>,
    /// The `F [a]` of the `data instance` that declares it.
    pub instance_of: Option<Type>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct TypeInfo {
    pub kind: Kind,
    pub parameters: Vec<TypeVar>,
    /// One for each parameter.
    pub roles: Vec<ast::Role>,
    pub definition: Definition,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Definition {
    /// `is_indexed` says that matching a constructor can reveal something about the parameters.
    Data {
        constructors: Vec<Name>,
        is_indexed: bool,
    },
    Newtype {
        constructor: Name,
        field: Type,
    },
    Synonym(Type),
    Class(Rc<Class>),
    /// The result determines the parameters at the `determined` positions.
    TypeFamily {
        is_closed: bool,
        determined: Vec<usize>,
    },
    DataFamily,
}

/// An instance of a family. That of a data family gives a hidden data type, which has the instance's constructors.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Equation {
    pub span: Span,
    pub arguments: Vec<Type>,
    pub result: Type,
    /// In a closed family, the earlier equations that must be ruled out before this one applies.
    pub rivals: Vec<usize>,
}

/// A type family that is declared in a class.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Associated {
    pub name: Name,
    /// For each of its parameters, the position among the class's.
    pub positions: Vec<Option<usize>>,
    pub default: Option<Equation>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Class {
    pub parameters: Vec<TypeVar>,
    pub superclasses: Vec<Type>,
    pub dependencies: Vec<FunctionalDependency>,
    pub methods: Vec<Method>,
    pub families: Vec<Associated>,
}

/// The class's parameters are free in both types.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Method {
    pub name: Name,
    pub ty: Type,
    pub has_default: bool,
    pub default_signature: Option<Type>,
}

/// `forall variables. context => class arguments`.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Instance {
    /// The global that builds the dictionary from those of the context.
    pub dictionary: Name,
    pub span: Span,
    pub variables: Vec<TypeVar>,
    pub context: Vec<Type>,
    pub class: Name,
    pub arguments: Vec<Type>,
    pub may_overlap: bool,
}

impl Instance {
    /// The constructor at the head of the argument, if there is just one argument.
    pub fn key(&self) -> Option<Name> {
        if let [only] = self.arguments.as_slice() { only.head() } else { None }
    }
    pub fn head(&self) -> Type {
        Type::applied(self.class, self.arguments.iter().cloned())
    }
}
