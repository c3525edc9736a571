//! Small programs of several modules, with no Prelude.

use super::*;
use crate::resolved::Binding;
use heddle_syntax::{Extension, FileId, Options, parse_module};
use rustc_hash::FxHashMap;

#[derive(Default)]
struct Modules {
    modules: FxHashMap<Symbol, Rc<ModuleNames>>,
    inputs: Option<Vec<Symbol>>,
}

impl NameSource for Modules {
    fn names(&self, module: Symbol) -> Option<Rc<ModuleNames>> {
        self.modules.get(&module).cloned()
    }

    fn library_modules(&self) -> Vec<Symbol> {
        self.modules.keys().copied().collect()
    }
}

impl Modules {
    fn with(texts: &[&str]) -> Modules {
        let mut program = Modules::default();
        for text in texts {
            program.add(text).unwrap();
        }
        program
    }

    /// An error is its message and its help.
    fn add(&mut self, text: &str) -> Result<resolved::Module, String> {
        let options = Options { library: text.contains("YIELDING"), ..Options::default() };
        let mut module = parse_module(text, FileId(0), &options).unwrap();
        module.extensions = module.extensions.with(Extension::NoImplicitPrelude);
        let (resolved, names) = resolve(&module, &Source::new("Test.hs", text), self, self.inputs.as_deref())
            .map_err(|errors| [vec![errors[0].to_string()], errors[0].help()].concat().join("; "))?;
        self.inputs.iter_mut().for_each(|inputs| inputs.push(names.module));
        self.modules.insert(names.module, names);
        Ok(resolved)
    }

    /// The values that a module exports, by their full names.
    fn exports(&mut self, text: &str) -> String {
        let module = self.add(text).unwrap().name;
        let values = self.modules[&module].exports.values.values();
        values.map(|entity| entity.name.to_string()).collect::<BTreeSet<_>>().into_iter().collect::<Vec<_>>().join(" ")
    }
}

const SHAPES: &str =
    "module Shapes where { data Shape = Dot | Box { width :: () }; class Flat a where { area :: a }; unit = () }";

#[test]
fn import_lists_decide_what_is_exported_again() {
    let exported = |import: &str| Modules::with(&[SHAPES]).exports(&format!("module M (module Shapes) where {import}"));
    assert_eq!(exported("import Shapes"), "Shapes.Box Shapes.Dot Shapes.area Shapes.unit Shapes.width");
    assert_eq!(exported("import Shapes (Shape (..))"), "Shapes.Box Shapes.Dot Shapes.width");
    assert_eq!(exported("import Shapes (Shape (Dot), area)"), "Shapes.Dot Shapes.area");
    assert_eq!(exported("import Shapes hiding (Dot, Flat (..), absent)"), "Shapes.Box Shapes.unit Shapes.width");
    assert_eq!(exported("import qualified Shapes"), "");
    assert_eq!(exported("{ import qualified Shapes; import Shapes as S (unit) }"), "Shapes.unit");
}

#[test]
fn a_type_is_exported_with_the_members_that_are_in_scope() {
    let text = "module M (S.Shape (..)) where import qualified Shapes as S (Shape (Box))";
    assert_eq!(Modules::with(&[SHAPES]).exports(text), "Shapes.Box");
}

#[test]
fn two_routes_to_one_entity_are_not_ambiguous() {
    let mut program = Modules::with(&[SHAPES, "module Again (unit) where import Shapes"]);
    assert_eq!(program.exports("module M (unit) where { import Shapes; import Again }"), "Shapes.unit");
}

#[test]
fn a_name_that_is_exported_again_yields_whatever_else_has_its_spelling() {
    let mut program = Modules::with(&[
        "module New ({-# YIELDING #-} unit) where unit = ()",
        SHAPES,
        "module Again (module New) where { import New; import qualified Shapes }",
    ]);
    assert_eq!(program.exports("module M (unit) where { import Again; import Shapes }"), "Shapes.unit");
}

#[test]
fn a_repl_definition_shadows_earlier_ones_and_imports() {
    let mut program = Modules::with(&[SHAPES]);
    program.inputs = Some(Vec::new());
    program.add("module One where { import Shapes; unit = unit; other = () }").unwrap();
    program.add("module Two where { import Shapes; unit = other }").unwrap();
    assert_eq!(
        program.exports("module Three (unit, other, area) where import Shapes"),
        "One.other Shapes.area Two.unit"
    );
}

#[test]
fn safety_is_inherited_until_a_module_vouches_for_itself() {
    let mut program = Modules::with(&[
        "{-# LANGUAGE Unsafe #-} module Raw where",
        "module Leaky where import Raw",
        "{-# LANGUAGE Trustworthy #-} module Sealed where import Raw",
    ]);
    assert!(program.add("{-# LANGUAGE Safe #-} module M where import Sealed").is_ok());
    let error = program.add("{-# LANGUAGE Safe #-} module N where import Leaky").unwrap_err();
    assert_eq!(
        error,
        "a `Safe` module cannot import `Leaky`, which is unsafe; mark this module `Trustworthy` to vouch for it, or leave the import out"
    );
}

#[test]
fn a_signature_breaks_a_cycle_of_bindings() {
    let groups = |text| {
        let name = |binding: &Binding| match binding {
            Binding::Function(function) | Binding::Implicit(function) => function.binder.text.as_str(),
            Binding::Pattern(binding) => binding.variables[0].0.text.as_str(),
        };
        let bindings = Modules::default().add(text).unwrap().bindings;
        bindings.iter().map(|group| group.bindings.iter().map(name).collect()).collect::<Vec<String>>()
    };
    assert_eq!(groups("f = g\ng = (f, h)\n(h, _) = k\nk = let f = () in f"), ["k", "h", "fg"]);
    assert_eq!(groups("f :: ()\nf = g\ng = f"), ["g", "f"]);
}

#[test]
fn errors_name_their_cause() {
    let cases = [
        ("import Shape", "cannot find the module `Shape`; did you mean `Shapes`?"),
        (
            "import Shapes (Dot)",
            "`Shapes` does not export `Dot`; `Dot` is a constructor: import it as `Shape(Dot)` or `Shape(..)`",
        ),
        ("x = Dot", "the constructor `Dot` is not in scope; add `import Shapes (Shape(..))`"),
        ("x = S.unit", "the variable `S.unit` is not in scope; add `import qualified Shapes as S`"),
        ("import qualified Shapes as S\nx = unit", "the variable `unit` is not in scope; it is in scope as `S.unit`"),
        ("import Shapes\nx = Box { widht = () }", "the constructor `Box` has no field `widht`; did you mean `width`?"),
        ("import Shapes\nx = Dot { unit = () }", "the constructor `Dot` has no field `unit`"),
        ("import Shapes\nx s = s { unit = () }", "`unit` is not a record field"),
        (
            "import Shapes\ninstance Flat () where aera = ()",
            "`aera` is not a method of the class `Flat`; did you mean `area`?",
        ),
        ("import Shapes\ninstance Shape ()", "`Shape` is not a class that can be given instances"),
        ("module M (module Shapes) where", "cannot export the module `Shapes`, which is not imported"),
        (
            "module M (M.unit, Shapes.unit) where { import Shapes; unit = () }",
            "two exports are called `unit`, from `M` and `Shapes`",
        ),
        (
            "data T = A { a :: () } | B { b :: () }\nx t = t { a = (), b = () }",
            "no constructor has the fields `a` and `b`",
        ),
        ("data T = A { a :: !() }\nx = A {}", "`A` needs a value for its strict field `a`"),
        ("data T = A | A", "`A` is defined twice"),
        (
            "data T = T a",
            "the type variable `a` is not in scope; make it a parameter, as in `data T a = …`, or bind it with `forall`",
        ),
        ("data T a a", "the type variable `a` is bound twice"),
        (
            "type A = [B]\ntype B = (A, A)",
            "a cycle of type synonyms: `A` and `B`; a recursive type needs `data` or `newtype`",
        ),
        ("class B a => A a\nclass A a => B a", "a cycle of superclasses: `A` and `B`"),
        ("total :: ()\ntotl = ()", "`total` has a type signature but no definition; did you mean `totl`?"),
        ("infixl 5 +", "`+` has a fixity declaration but no definition"),
        ("a + b = a\nx = (+ () : [])", "cannot mix `+` (infixl 9) and `:` (infixr 5); add parentheses"),
        ("x = (Just y, y) where Just y = y", "the constructor `Just` is not in scope"),
    ];
    for (text, expected) in cases {
        assert_eq!(Modules::with(&[SHAPES]).add(text).unwrap_err(), expected, "for:\n{text}");
    }
}
