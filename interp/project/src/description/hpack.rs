//! Translates a `package.yaml` to the fields and sections of a `.cabal` file, as hpack does.

use super::yaml::{Node, Value};
use super::{Budget, Error, Item};

/// hpack's name for each field that heddle reads, and cabal's.
const FIELDS: [(&str, &str); 15] = [
    ("name", "name"),
    ("version", "version"),
    ("data-dir", "data-dir"),
    ("default", "default"),
    ("manual", "manual"),
    ("source-dirs", "hs-source-dirs"),
    ("include-dirs", "include-dirs"),
    ("main", "main-is"),
    ("exposed-modules", "exposed-modules"),
    ("other-modules", "other-modules"),
    ("language", "default-language"),
    ("default-extensions", "default-extensions"),
    ("cpp-options", "cpp-options"),
    ("ghc-options", "ghc-options"),
    ("dependencies", "build-depends"),
];

/// hpack's name for each map of named sections, and cabal's for one of them.
const SECTIONS: [(&str, &str); 5] = [
    ("flags", "flag"),
    ("internal-libraries", "library"),
    ("executables", "executable"),
    ("tests", "test-suite"),
    ("benchmarks", "benchmark"),
];

/// The common stanza that holds the fields of the top level.
const SHARED: &str = "shared";

pub fn translate(document: &Node) -> Result<Vec<Item>, Error> {
    if !matches!(document.value, Value::Map(_)) {
        return Err(Error::at(document.line, "it should be a map of fields, such as `name: example`"));
    }
    let mut translator = Translator(Budget::default());
    let is_about_package = |item: &Item| ["name", "version", "data-dir"].contains(&item.name.as_str());
    let (mut items, shared): (Vec<_>, _) = translator.fields(document)?.into_iter().partition(is_about_package);
    items.push(section(document, "common", SHARED, shared));
    let single = ["library", "executable"].into_iter().filter_map(|kind| Some((kind, "", document.get(kind)?)));
    let named = SECTIONS.into_iter().flat_map(|(plural, kind)| {
        let entries = document.get(plural).map(Node::entries).unwrap_or_default();
        entries.iter().map(move |(name, body)| (kind, name.as_str(), &**body))
    });
    for (kind, name, body) in single.chain(named) {
        let import = Item { line: body.line, name: "import".into(), text: SHARED.into(), items: None };
        items.push(section(body, kind, name, [import].into_iter().chain(translator.fields(body)?).collect()));
    }
    Ok(items)
}

fn section(node: &Node, name: &str, text: &str, items: Vec<Item>) -> Item {
    Item { line: node.line, name: name.into(), text: text.into(), items: Some(items) }
}

struct Translator(Budget);

impl Translator {
    fn fields(&mut self, map: &Node) -> Result<Vec<Item>, Error> {
        let mut items = Vec::new();
        self.0.spend(1 + map.entries().len(), map.line)?;
        for (key, value) in map.entries() {
            if let Some(&(_, name)) = FIELDS.iter().find(|(known, _)| known == key) {
                for text in self.values(key, value)? {
                    items.push(Item { line: value.line, name: name.into(), text, items: None });
                }
            } else if key == "defaults" {
                return Err(Error::at(
                    value.line,
                    "heddle does not fetch `defaults`; run `hpack` to make a .cabal file",
                ));
            }
        }
        for conditional in map.get("when").map(Node::elements).unwrap_or_default() {
            let lacking = || Error::at(conditional.line, "this `when` has no `condition`");
            let condition = conditional.get("condition").and_then(Node::text).ok_or_else(lacking)?;
            self.0.spend(condition.len() / 8, conditional.line)?;
            let body = conditional.get("then").unwrap_or(conditional);
            items.push(section(conditional, "if", condition, self.fields(body)?));
            if let Some(body) = conditional.get("else") {
                items.push(section(conditional, "else", "", self.fields(body)?));
            }
        }
        Ok(items)
    }

    /// A field's value, as the texts of one field for each element.
    fn values(&mut self, key: &str, value: &Node) -> Result<Vec<String>, Error> {
        let is_path = key.ends_with("-dirs") || ["data-dir", "main"].contains(&key);
        let mut texts = Vec::new();
        let mut add = |text: String| self.0.spend(1 + text.len() / 8, value.line).map(|()| texts.push(text));
        for element in value.elements() {
            match (&element.value, element.get("name").and_then(Node::text)) {
                (Value::Text(path), _) if is_path => add(format!("\"{}\"", path.replace('\\', "/")))?,
                (Value::Text(text), _) => add(text.clone())?,
                (Value::Map(_), Some(name)) if key == "dependencies" => add(dependency(name, element))?,
                (Value::Map(entries), None) if key == "dependencies" => {
                    entries.iter().try_for_each(|(name, range)| add(dependency(name, range)))?;
                }
                (Value::Null, _) => add(String::new())?,
                _ => return Err(Error::at(element.line, format!("`{key}` should be a text, or a list of texts"))),
            }
        }
        Ok(texts)
    }
}

/// A bare version stands for `==` that version.
fn dependency(name: &str, range: &Node) -> String {
    let range = range.get("version").unwrap_or(range).text().unwrap_or_default();
    format!("{name} {}{range}", if range.starts_with(|first: char| first.is_ascii_digit()) { "==" } else { "" })
}
