//! The trace viewer as one page that needs no other file. The playground imports the same modules.

use serde_json::Value;
use std::collections::HashMap;

const TEMPLATE: &str = include_str!("page.html");
const STYLE: &str = concat!(include_str!("theme.css"), include_str!("viewer.css"), include_str!("stage.css"));
/// Each stands after those that it imports, and the last starts the page.
const MODULES: [&str; 15] = [
    include_str!("dom.js"),
    include_str!("packed.js"),
    include_str!("theme.js"),
    include_str!("story.js"),
    include_str!("outcomes.js"),
    include_str!("source.js"),
    include_str!("machine.js"),
    include_str!("transfers.js"),
    include_str!("schedule.js"),
    include_str!("cycle-layout.js"),
    include_str!("cycle.js"),
    include_str!("evidence.js"),
    include_str!("stage.js"),
    include_str!("viewer.js"),
    include_str!("page.js"),
];

/// The page that draws `data`.
pub fn page(data: &Value) -> String {
    // Inside a script element only `<` can start markup, and in JSON it stands only in strings.
    let data = packed(data).replace('<', "\\u003c");
    // The data goes in last, so that a program cannot fill a slot by naming it.
    TEMPLATE.replace("/*STYLE*/", STYLE).replace("/*SCRIPT*/", &script()).replace("/*DATA*/", &data)
}

/// The modules in one scope, which takes no bundler. So an import keeps to one line, and no two modules share a name.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines()).filter(|line| !line.starts_with("import "));
    lines.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}

/// JSON in which equal values are stored once, since the schedules of one program have most of their steps in common.
///
/// It is a list that ends with `data`. In it, an array or an object holds the places of its members.
pub fn packed(data: &Value) -> String {
    let mut places = HashMap::new();
    place_of(data, &mut places);
    let mut entries = vec![""; places.len()];
    places.iter().for_each(|(entry, &place)| entries[place] = entry);
    format!("[{}]", entries.join(","))
}

fn place_of(value: &Value, places: &mut HashMap<String, usize>) -> usize {
    let entry = match value {
        Value::Array(members) => Value::from_iter(members.iter().map(|member| place_of(member, places))).to_string(),
        Value::Object(members) => {
            Value::from_iter(members.iter().map(|(key, member)| (key, place_of(member, places)))).to_string()
        }
        scalar => scalar.to_string(),
    };
    let next = places.len();
    *places.entry(entry).or_insert(next)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    #[test]
    fn equal_values_are_stored_once() {
        let data = json!([{"x": "long"}, {"x": "long"}, "long", 0, [0], ["long"]]);
        assert_eq!(super::packed(&data), r#"["long",{"x":0},0,[2],[0],[1,1,0,2,3,4]]"#);
    }

    #[test]
    fn data_cannot_become_markup_or_fill_a_slot() {
        let page = super::page(&json!("</script>/*SCRIPT*/"));
        assert!(page.contains(r#"["\u003c/script>/*SCRIPT*/"]"#));
    }
}
