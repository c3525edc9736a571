//! Infers the role of each parameter of a data type, which says how far `coerce` may change its argument.

use super::error::Result;
use super::pattern::fields_and_result;
use super::{Checker, Fault};
use crate::known;
use crate::resolved::{Constructor, Data, TypeDeclaration, TypeDefinition};
use crate::ty::{Type, TypeVar};
use heddle_syntax::ast::Role;
use rustc_hash::FxHashMap;

/// The least role that each variable of a constructor needs.
type Needs = FxHashMap<TypeVar, Role>;

impl Checker<'_> {
    /// The types of a group may mention each other, so their roles start lax and tighten until they settle.
    pub(super) fn infer_roles(&mut self, group: &[TypeDeclaration]) -> Result<()> {
        for declaration in group {
            let least = match declaration.definition {
                TypeDefinition::Class(_) | TypeDefinition::Family(_) => Role::Nominal,
                // The constructors of a primitive type, such as `IORef`, do not tell what it holds.
                _ if self.options.is_library => Role::Representational,
                _ => Role::Phantom,
            };
            let written = |index| declaration.roles.get(index).copied().flatten();
            let roles = (0..declaration.parameters.len()).map(|index| written(index).unwrap_or(least));
            self.own_type(declaration).roles = roles.collect();
        }
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for declaration in group.iter().filter(|declaration| !declaration.parameters.is_empty()) {
                let TypeDefinition::Data(data @ Data { instance_of: None, .. }) = &declaration.definition else {
                    continue;
                };
                for constructor in &data.constructors {
                    is_settled &= !self.tighten(declaration, constructor)?;
                }
            }
        }
        Ok(())
    }

    /// Gives each parameter at least the role that a constructor needs, and says whether any changed.
    fn tighten(&mut self, declaration: &TypeDeclaration, constructor: &Constructor) -> Result<bool> {
        let mut has_changed = false;
        for (index, needed) in self.needed_roles(constructor).into_iter().enumerate() {
            let role = &mut self.own_type(declaration).roles[index];
            if needed > *role && declaration.roles.get(index).is_some_and(Option::is_some) {
                let parameter = &declaration.parameters[index];
                return Err(Fault::RoleTooLax { parameter: parameter.var, needed }.at(parameter.span));
            }
            has_changed |= needed > *role;
            *role = needed.max(*role);
        }
        Ok(has_changed)
    }

    fn needed_roles(&self, constructor: &Constructor) -> Vec<Role> {
        let (_, context, body) = self.environment.own.constructors[&constructor.name.name].ty.quantifiers();
        let (fields, result) = fields_and_result(body, constructor.fields.len());
        let (mut needs, indices) = (Needs::default(), result.spine().1);
        fields.into_iter().for_each(|field| self.note_needs(field, Role::Representational, &mut needs));
        context.iter().for_each(|constraint| self.note_needs(constraint, Role::Nominal, &mut needs));
        // A match learns something about any index but a variable that stands nowhere else in the result.
        let is_free = |variable: &TypeVar| indices.iter().filter(|index| index.mentions(*variable)).count() == 1;
        let role = |index: &&Type| match index.as_bound().filter(is_free) {
            Some(variable) => needs.get(&variable).copied().unwrap_or(Role::Phantom),
            None => Role::Nominal,
        };
        indices.iter().map(role).collect()
    }

    /// Notes what the variables of `ty` need, where `ty` itself has `role`.
    fn note_needs(&self, ty: &Type, role: Role, needs: &mut Needs) {
        let (head, arguments) = ty.spine();
        match head {
            Type::Bound(variable) => {
                let need = needs.entry(*variable).or_insert(role);
                *need = role.max(*need);
            }
            Type::Family(family) => family.arguments.iter().for_each(|it| self.note_needs(it, Role::Nominal, needs)),
            Type::Forall(forall) => {
                forall.context.iter().for_each(|constraint| self.note_needs(constraint, Role::Nominal, needs));
                self.note_needs(&forall.body, role, needs);
            }
            _ => {}
        }
        for (index, argument) in arguments.into_iter().enumerate() {
            let inner = if role == Role::Nominal { role } else { self.role(head, index) };
            if inner != Role::Phantom {
                self.note_needs(argument, inner, needs);
            }
        }
    }

    /// The role of one argument of a type. A variable may stand for any type, so its arguments are nominal.
    pub(super) fn role(&self, head: &Type, index: usize) -> Role {
        let Type::Constructor(name) = *head else { return Role::Nominal };
        if known::is_built_in(name) {
            return if name == known::equality_class() { Role::Nominal } else { Role::Representational };
        }
        let info = self.environment.type_info(name);
        info.and_then(|info| info.roles.get(index).copied()).unwrap_or(Role::Nominal)
    }
}
