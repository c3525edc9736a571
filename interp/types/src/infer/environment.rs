//! Finds what is known about a global name: in the module being checked, in an interface, or wired in.

use crate::core::Name;
use crate::interface::{
    Class, Constructor, Declarations, Definition, Instance, Interface, Interfaces, TypeInfo, Value,
};
use crate::known;
use crate::ty::{Kind, Type, TypeVar, variable_name};
use heddle_syntax::{Symbol, Unboxed};
use std::rc::Rc;

pub struct Environment<'a> {
    pub module: Symbol,
    pub own: Declarations,
    /// As [`Interface::orphans`].
    pub orphans: Vec<(Name, Symbol)>,
    interfaces: &'a dyn Interfaces,
}

impl<'a> Environment<'a> {
    pub fn new(module: Symbol, imports: &[Symbol], interfaces: &'a dyn Interfaces) -> Self {
        let imported = imports.iter().filter_map(|&import| interfaces.interface(import));
        let orphans: indexmap::IndexSet<_> = imported.flat_map(|interface| interface.orphans.clone()).collect();
        Environment { module, own: Declarations::default(), orphans: orphans.into_iter().collect(), interfaces }
    }

    pub fn interface(&self, module: Symbol) -> Option<Rc<Interface>> {
        if module == self.module || module == known::unit().module { None } else { self.interfaces.interface(module) }
    }

    fn find<T>(&self, module: Symbol, pick: impl FnOnce(&Declarations) -> Option<T>) -> Option<T> {
        if module == self.module { pick(&self.own) } else { pick(&self.interface(module)?.declarations) }
    }

    pub fn is_from_library(&self, name: Name) -> bool {
        self.interface(name.module).is_some_and(|interface| interface.is_library)
    }

    pub fn value(&self, name: Name) -> Option<Value> {
        self.find(name.module, |declarations| declarations.values.get(&name.name).cloned())
    }

    pub fn constructor(&self, name: Name) -> Option<Constructor> {
        if known::is_built_in(name) {
            return Some(Constructor { ty: built_in_constructor(name), labels: Vec::new(), instance_of: None });
        }
        self.find(name.module, |declarations| declarations.constructors.get(&name.name).cloned())
    }

    pub fn type_info(&self, name: Name) -> Option<Rc<TypeInfo>> {
        self.find(name.module, |declarations| declarations.types.get(&name.name).cloned())
    }

    pub fn kind(&self, name: Name) -> Option<Kind> {
        if known::is_built_in(name) { Some(built_in_kind(name)) } else { Some(self.type_info(name)?.kind.clone()) }
    }

    pub fn class(&self, name: Name) -> Option<Rc<Class>> {
        match &self.type_info(name)?.definition {
            Definition::Class(class) => Some(class.clone()),
            _ => None,
        }
    }

    /// The instances of `class` that could apply to arguments with these heads. For a sole argument that is unknown,
    /// one instance for a constructor stands for all: it is enough to show that the choice must wait.
    pub fn instances(&self, class: Name, heads: &[Type]) -> Vec<Rc<Instance>> {
        let orphanages = self.orphans.iter().filter(|(of, _)| *of == class).map(|(_, module)| *module);
        let homes = heads.iter().filter_map(|head| Some(head.head()?.module));
        let (mut searched, mut found) = (Vec::new(), Vec::new());
        for module in [class.module, self.module].into_iter().chain(homes).chain(orphanages) {
            if !searched.contains(&module) {
                searched.push(module);
                self.find(module, |declarations| {
                    let all = declarations.instances.get(&class)?;
                    let key = match heads {
                        [Type::Constructor(name)] => Some(*name),
                        [Type::Unknown(_)] => all.keys().flatten().min().copied(),
                        _ => None,
                    };
                    let keys = key.map(Some).into_iter().chain([None]);
                    found.extend(keys.filter_map(|key| all.get(&key)).flatten().cloned());
                    Some(())
                });
            }
        }
        found
    }

    /// Adds an instance, or replaces the one with the same dictionary.
    pub fn declare_instance(&mut self, instance: Rc<Instance>) {
        let orphan = (instance.class, self.module);
        if !self.is_at_home(&instance) && !self.orphans.contains(&orphan) {
            self.orphans.push(orphan);
        }
        let all = self.own.instances.entry(instance.class).or_default().entry(instance.key()).or_default();
        all.retain(|other| other.dictionary != instance.dictionary);
        all.push(instance);
    }

    /// An argument that a functional dependency determines does not count: it may be unknown during a search.
    fn is_at_home(&self, instance: &Instance) -> bool {
        let class = self.class(instance.class);
        let is_determined = |index| class.iter().flat_map(|class| &class.dependencies).any(|it| it.to.contains(&index));
        let is_own = |ty: &Type| ty.head().is_some_and(|head| head.module == self.module);
        instance.class.module == self.module
            || instance.arguments.iter().enumerate().any(|(index, ty)| is_own(ty) && !is_determined(index))
    }
}

pub fn type_kind() -> Kind {
    Type::Constructor(known::type_kind())
}

pub fn constraint_kind() -> Kind {
    Type::Constructor(known::constraint_kind())
}

fn variables(count: usize) -> (Vec<TypeVar>, Vec<Type>) {
    let variables: Vec<_> = (0..count).map(|index| TypeVar { name: variable_name(index), id: index as u32 }).collect();
    let types = variables.iter().copied().map(Type::Bound).collect();
    (variables, types)
}

pub fn built_in_constructor(name: Name) -> Type {
    let unboxed = Unboxed::of(name.name);
    let (variables, types) = variables(known::tuple_size(name).or(unboxed.map(Unboxed::size)).unwrap_or(1));
    let body = if name == known::nil() {
        Type::list(types[0].clone())
    } else if name == known::cons() {
        let list = Type::list(types[0].clone());
        Type::functions(vec![types[0].clone(), list.clone()], list)
    } else if let Some(Unboxed::Alternative { index, size }) = unboxed {
        Type::function(
            types[index].clone(),
            Type::applied(Name { name: Unboxed::Sum { size }.symbol(), ..name }, types),
        )
    } else {
        Type::functions(types.clone(), Type::applied(name, types))
    };
    Type::forall(variables, Vec::new(), body)
}

fn built_in_kind(name: Name) -> Kind {
    if name == known::equality_class() || name == known::coercible_class() {
        let (variables, kinds) = variables(1);
        return Type::forall(variables, Vec::new(), Type::functions(vec![kinds[0].clone(); 2], constraint_kind()));
    }
    if let Some(kind) = known::literal_kind(name) {
        return Type::Constructor(kind);
    }
    if name.name.is_implicit_parameter() {
        return Type::function(type_kind(), constraint_kind());
    }
    let arity = match name.name.as_str() {
        "->" => 2,
        "[]" => 1,
        _ => known::tuple_size(name).or(Unboxed::of(name.name).map(Unboxed::size)).unwrap_or(0),
    };
    Type::functions(vec![type_kind(); arity], type_kind())
}
