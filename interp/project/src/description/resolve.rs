//! From a tree of fields to components: flags get their values, conditionals are decided, and common stanzas copied.

use std::collections::BTreeMap;

use heddle_syntax::{BUNDLED_PACKAGES, GHC_VERSION};

use super::{Budget, Component, Dependency, Description, Error, Item};
use crate::version::{Reader, Version};

/// No more flags than this are tried against their defaults.
const MOST_FLAGS_TRIED: usize = 20;

pub fn description(items: &[Item]) -> Result<Description, Error> {
    let sections = |name: &'static str| items.iter().filter(move |item| item.name == name && item.items.is_some());
    let setting = |flag: &Item, name| field(children(flag), name).map(|value| value.eq_ignore_ascii_case("true"));
    let mut flags: Flags =
        sections("flag").map(|flag| (flag.text.to_lowercase(), setting(flag, "default").unwrap_or(true))).collect();
    let mut best = components(items, &flags)?;
    // Like cabal's solver, this turns an automatic flag over if that suits the versions at hand better.
    for flag in sections("flag").filter(|flag| setting(flag, "manual") != Some(true)).take(MOST_FLAGS_TRIED) {
        let mut turned = flags.clone();
        turned.entry(flag.text.to_lowercase()).and_modify(|value| *value = !*value);
        if let Some(other) = components(items, &turned).ok().filter(|other| misfits(other) < misfits(&best)) {
            (flags, best) = (turned, other);
        }
    }
    best.sort_by_key(|component| !component.is_library);
    let word = |name| field(items, name).and_then(|value| list(value).into_iter().next()).unwrap_or_default();
    let version = Version::parse(&word("version")).unwrap_or(Version(vec![0, 0, 0]));
    Ok(Description { name: word("name"), version, data_folder: word("data-dir"), components: best })
}

type Flags = BTreeMap<String, bool>;

fn children(section: &Item) -> &[Item] {
    section.items.as_deref().unwrap_or_default()
}

fn field<'a>(items: &'a [Item], name: &str) -> Option<&'a str> {
    items.iter().rfind(|item| item.name == name && item.items.is_none()).map(|item| item.text.as_str())
}

/// How many dependencies rule out the version that comes with heddle.
fn misfits(components: &[Component]) -> usize {
    let is_misfit = |Dependency { package, range }: &&Dependency| {
        let bundled = BUNDLED_PACKAGES.iter().find(|(name, _)| name == package);
        bundled.and_then(|(_, version)| Version::parse(version)?.is_within(range)) == Some(false)
    };
    components.iter().flat_map(|component| &component.dependencies).filter(is_misfit).count()
}

fn components(items: &[Item], flags: &Flags) -> Result<Vec<Component>, Error> {
    let mut resolver = Resolver { flags, common: BTreeMap::new(), budget: Budget::default() };
    let mut found = Vec::new();
    // In the oldest format, the library's fields stand at the top.
    if field(items, "exposed-modules").is_some() {
        found.push(resolver.component(items, true)?);
    }
    for section in items.iter().filter(|item| item.items.is_some()) {
        match section.name.as_str() {
            "common" => {
                let mut fields = Vec::new();
                resolver.flatten(children(section), &mut fields)?;
                resolver.common.insert(&section.text, fields);
            }
            kind @ ("library" | "executable" | "test-suite" | "benchmark" | "foreign-library") => {
                found.push(resolver.component(children(section), kind == "library")?);
            }
            "flag" | "source-repository" | "custom-setup" => {}
            other => return Err(unknown_section(section.line, other)),
        }
    }
    Ok(found)
}

fn unknown_section(line: usize, name: &str) -> Error {
    Error::at(line, format!("`{name}` starts no section here; does it lack a `:`, or should it be indented more?"))
}

struct Resolver<'a> {
    flags: &'a Flags,
    /// The fields of each common stanza so far.
    common: BTreeMap<&'a str, Vec<&'a Item>>,
    budget: Budget,
}

impl<'a> Resolver<'a> {
    fn component(&mut self, items: &'a [Item], is_library: bool) -> Result<Component, Error> {
        let (mut component, mut fields) = (Component { is_library, ..Component::default() }, Vec::new());
        self.flatten(items, &mut fields)?;
        for Item { name, text, line, .. } in fields {
            self.budget.spend(text.len() / 8, *line)?;
            match name.as_str() {
                "hs-source-dirs" | "hs-source-dir" => component.source_folders.extend(list(text)),
                "include-dirs" => component.include_folders.extend(list(text)),
                "main-is" => component.main_file = list(text).pop(),
                "exposed-modules" => component.exposed_modules.extend(list(text)),
                "other-modules" => component.other_modules.extend(list(text)),
                "default-language" => component.language = list(text).pop(),
                "default-extensions" | "extensions" => component.extensions.extend(list(text)),
                "cpp-options" | "ghc-options" => component.flags.extend(words(text, char::is_whitespace)),
                "build-depends" => component.dependencies.extend(dependencies(text)),
                _ => {}
            }
        }
        if component.source_folders.is_empty() {
            component.source_folders.push(".".into());
        }
        Ok(component)
    }

    /// Gathers the fields that hold.
    fn flatten(&mut self, items: &'a [Item], fields: &mut Vec<&'a Item>) -> Result<(), Error> {
        let mut is_settled = None;
        for item in items {
            let before = is_settled.take();
            match (item.name.as_str(), &item.items) {
                ("import", None) => {
                    for name in list(&item.text) {
                        let unknown = || Error::at(item.line, format!("no common stanza above is named `{name}`"));
                        let common = self.common.get(name.as_str()).ok_or_else(unknown)?;
                        self.budget.spend(common.len(), item.line)?;
                        fields.extend(common);
                    }
                }
                (_, None) => fields.push(item),
                (keyword @ ("if" | "elif" | "else"), Some(branch)) => {
                    let alone = || Error::at(item.line, format!("this `{keyword}` follows no `if`"));
                    let was_settled = keyword != "if" && before.ok_or_else(alone)?;
                    let is_taken = !was_settled && (keyword == "else" || self.holds(item)?);
                    if is_taken {
                        self.flatten(branch, fields)?;
                    }
                    is_settled = (keyword != "else").then_some(was_settled || is_taken);
                }
                (other, Some(_)) => return Err(unknown_section(item.line, other)),
            }
        }
        Ok(())
    }

    /// Conditions see one machine everywhere, so that a program means the same everywhere.
    fn holds(&self, conditional: &Item) -> Result<bool, Error> {
        let condition = conditional.text.to_lowercase();
        let is_word = |character: char| character.is_alphanumeric() || character == '_';
        let mut reader = Reader { rest: &condition, depth: 0 };
        let value = reader.formula(&mut |reader| {
            let test = reader.take(is_word);
            if !reader.eat("(") {
                return test.parse().ok();
            }
            let argument = reader.up_to(')')?.trim();
            match test {
                "os" => Some(argument == "linux"),
                "arch" => Some(argument == "x86_64"),
                "flag" => self.flags.get(argument).copied(),
                "impl" => {
                    let mut inside = Reader { rest: argument, depth: 0 };
                    Some(inside.take(is_word) == "ghc" && Version::parse(GHC_VERSION)?.is_within(inside.rest)?)
                }
                _ => None,
            }
        });
        let message = || format!("`{}` is no condition, or names a flag that is not declared", conditional.text);
        value.filter(|_| reader.is_done()).ok_or_else(|| Error::at(conditional.line, message()))
    }
}

pub fn list(text: &str) -> Vec<String> {
    words(text, |character| character.is_whitespace() || character == ',')
}

/// A word that starts with `"` is a string, and may hold separators.
fn words(text: &str, is_separator: fn(char) -> bool) -> Vec<String> {
    let (mut found, mut characters) = (Vec::new(), text.chars());
    while let Some(first) = characters.find(|&character| !is_separator(character)) {
        let mut word = String::new();
        if first == '"' {
            while let Some(next) = characters.next().filter(|&next| next != '"') {
                word.extend(if next == '\\' { characters.next() } else { Some(next) });
            }
        } else {
            word.extend([first].into_iter().chain(characters.by_ref().take_while(|&next| !is_separator(next))));
        }
        found.push(word);
    }
    found
}

fn dependencies(text: &str) -> Vec<Dependency> {
    let mut open = 0;
    let entries = text.split(|character| {
        open += i32::from(character == '{') - i32::from(character == '}');
        character == ',' && open == 0
    });
    let dependency = |entry| {
        let mut reader = Reader { rest: entry, depth: 0 };
        let is_name = |character: char| character.is_alphanumeric() || character == '-';
        let package = reader.take(is_name).to_owned();
        // What follows a colon names the package's libraries.
        if reader.eat(":") {
            _ = if reader.eat("{") { reader.up_to('}') } else { Some(reader.take(is_name)) };
        }
        (!package.is_empty()).then(|| Dependency { package, range: reader.rest.trim().to_owned() })
    };
    entries.filter_map(dependency).collect()
}
