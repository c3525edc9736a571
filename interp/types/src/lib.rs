//! Names, kinds, classes and type inference, for heddle.
//!
//! A parsed module goes through three passes: [`names`] makes the [`resolved`] tree, [`infer`] checks it and makes the
//! [`elaborated`] tree, and [`lower`] turns that into [`core`].

mod builder;
pub mod core;
pub mod dependency;
mod derive;
pub mod elaborated;
pub mod infer;
pub mod interface;
pub mod known;
pub mod lower;
pub mod names;
pub mod prim;
pub mod print;
pub mod resolved;
pub mod ty;
pub mod warning;

pub use infer::{Explanation, TypeError};
pub use interface::{Interface, Interfaces};
pub use names::{NameError, Source};
pub use warning::Warning;

use heddle_syntax::{Concerns, Symbol, ast};
use names::{Directory, ModuleNames, NameSource};
use std::rc::Rc;

#[derive(Debug, Clone, Copy, Default)]
pub struct Options<'a> {
    /// Whether the module is part of heddle's library, and not the user's.
    pub is_library: bool,
    /// Whether to mark each use of a library action with its place in the source.
    pub sites: bool,
    /// The number to give the first such place.
    pub first_site: u32,
    /// Whether to infer as GHCi does: with its wider defaulting, and no monomorphism restriction.
    pub is_interactive: bool,
    /// At the prompt, the inputs before this one, oldest first.
    pub earlier_inputs: Option<&'a [Symbol]>,
    /// The binding that must be an `IO` action, if this module defines it.
    pub entry: Option<Symbol>,
}

pub struct Checked {
    pub interface: Interface,
    pub core: core::Module,
    pub warnings: Vec<Warning>,
}

/// Why a module was rejected.
#[derive(Debug, Clone)]
pub enum Error {
    Name(NameError),
    Type(TypeError),
}

/// Checks one module, whose imports must all be in `interfaces`. This recurses as deeply as the program nests, so it
/// wants a large stack.
pub fn check_module(
    module: &ast::Module,
    source: &Source,
    interfaces: &dyn Interfaces,
    options: Options,
) -> Result<Checked, Vec<Error>> {
    let compiled = NamesOf(interfaces);
    let (resolved, names) = names::resolve(module, source, &compiled, options.earlier_inputs)
        .map_err(|errors| errors.into_iter().map(Error::Name).collect::<Vec<_>>())?;
    let mut imports: Vec<Symbol> = names::imported_modules(module).iter().map(|import| import.symbol).collect();
    // The latest input has the orphans of all before it.
    imports.extend(options.earlier_inputs.and_then(<[_]>::last));
    let (directory, extensions) = (&Directory::new(&compiled, names.clone()), module.extensions);
    let concerns = if options.is_library { Concerns::NONE } else { module.concerns };
    let surroundings = infer::Surroundings { text: source, directory, extensions, concerns };
    let infer::Inferred { module: elaborated, declarations, orphans, warnings } =
        infer::infer(&resolved, surroundings, &imports, interfaces, options)
            .map_err(|errors| errors.into_iter().map(Error::Type).collect::<Vec<_>>())?;
    let warnings = warning::wanted([resolved.warnings.clone(), warnings].concat(), module, source);
    let core = lower::lower(&elaborated, &resolved, names.clone(), &compiled, source, extensions);
    let interface = Interface { module: resolved.name, is_library: options.is_library, names, declarations, orphans };
    Ok(Checked { interface, core, warnings })
}

/// The part of the interfaces that name resolution reads.
pub struct NamesOf<'a>(pub &'a dyn Interfaces);

impl NameSource for NamesOf<'_> {
    fn names(&self, module: Symbol) -> Option<Rc<ModuleNames>> {
        Some(self.0.interface(module)?.names.clone())
    }

    fn synonym(&self, name: core::Name) -> Option<(Vec<ty::TypeVar>, ty::Type)> {
        let info = self.0.interface(name.module)?.declarations.types.get(&name.name)?.clone();
        let interface::Definition::Synonym(expansion) = &info.definition else { return None };
        Some((info.parameters.clone(), expansion.clone()))
    }

    fn constructor_type(&self, name: core::Name) -> Option<ty::Type> {
        if known::is_built_in(name) {
            return Some(infer::built_in_constructor(name));
        }
        Some(self.0.interface(name.module)?.declarations.constructors.get(&name.name)?.ty.clone())
    }

    fn library_modules(&self) -> Vec<Symbol> {
        self.0.library_modules()
    }
}
