//! What `check --html` hands to its page. `tests/browser` tests what a browser makes of it.

use crate::check::require;
use crate::harness::{beside, haskell_files, heddle, heddle_in, root, test_each};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::path::Path;

fn html_of(file: &Path, options: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let file = root().join(file);
    let words = [&["check", "--html", "page.html"], options, &[file.to_str().unwrap()]].concat();
    let output = heddle_in(folder.path(), &words, beside(&file, "stdin").unwrap_or_default().as_bytes());
    std::fs::read_to_string(folder.path().join("page.html")).unwrap_or_else(|_| panic!("no page: {output:?}"))
}

/// The page stores a list, in which an array or an object holds the places of its members.
fn data_of(html: &str) -> Value {
    let script = html.split_once(r#"type="application/json">"#).unwrap().1;
    let mut entries: Vec<Value> = serde_json::from_str(script.split_once("</script>").unwrap().0).unwrap();
    for next in 0..entries.len() {
        let (earlier, rest) = entries.split_at_mut(next);
        let expand = |member: &mut Value| *member = earlier[member.as_u64().unwrap() as usize].clone();
        match &mut rest[0] {
            Value::Array(members) => members.iter_mut().for_each(expand),
            Value::Object(members) => members.values_mut().for_each(expand),
            _ => {}
        }
    }
    entries.pop().unwrap()
}

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// From the strongest model to the weakest, within each outcome.
fn cells(page: &Value) -> impl Iterator<Item = &Value> {
    items(&page["outcomes"]).iter().flat_map(|row| items(&row["cells"])).filter(|cell| !cell.is_null())
}

/// Each step of a story's cycle, and the relation that leaves it.
fn cycle(story: &Value) -> Vec<(&Value, &str)> {
    let frame = |link: &Value| items(&story["frames"]).iter().find(|frame| frame["step"] == link["step"]).unwrap();
    items(&story["cycle"]).iter().map(|link| (frame(link), text(&link["relation"]))).collect()
}

#[test]
fn each_shape_has_the_cycle_that_defines_it() {
    let shapes = [
        ("store-buffering.hs", "x := 1 -po- read y = 0 -fr- y := 1 -po- read x = 0 -fr-"),
        ("store-buffering.litmus", "x := 1 -po- read y = 0 -fr- y := 1 -po- read x = 0 -fr-"),
        ("two-plus-two-writes.hs", "x := 1 -po- y := 2 -co- y := 1 -po- x := 2 -co-"),
        ("r.hs", "y := 2 -po- read x = 0 -fr- x := 1 -po- y := 1 -co-"),
        ("s.hs", "read y = 1 -po- x := 1 -co- x := 2 -po- y := 1 -rf-"),
        ("read-to-write-causality.hs", "y := 1 -po- read x = 0 -fr- x := 1 -rf- read x = 1 -po- read y = 0 -fr-"),
        ("write-to-read-causality.hs", "read y = 1 -po- read x = 0 -fr- x := 1 -rf- read x = 1 -po- y := 1 -rf-"),
        ("iriw.hs", "read x = 1 -po- read y = 0 -fr- y := 1 -rf- read y = 1 -po- read x = 0 -fr- x := 1 -rf-"),
    ];
    for (file, expected) in shapes {
        let page = data_of(&html_of(&Path::new("examples/litmus").join(file), &[]));
        let weak = cells(&page).find(|cell| cell["is_sequential"] == false).unwrap();
        let link = |(frame, relation): (&Value, _)| format!("{} -{relation}-", text(&frame["title"]));
        let found = Vec::from_iter(cycle(&weak["story"]).into_iter().map(link)).join(" ");
        assert_eq!(found.replace(" (stale)", ""), expected, "{file}");
    }
}

/// Whether an edge joins the kinds of step that its relation is between.
fn is_well_formed(from: &Value, relation: &str, to: &Value) -> bool {
    let moves = |frame: &Value, thread_is: &str| -> Vec<(Value, Value)> {
        // Taking from an `MVar` writes it too.
        let emptied = items(&frame["stored"]).iter().filter(|cell| thread_is == "from" && cell["value"].is_null());
        let moved = items(&frame["transfers"]).iter().filter(|transfer| transfer[thread_is] == "thread");
        moved.chain(emptied).map(|access| (access["location"].clone(), access["value"].clone())).collect()
    };
    let meet = |first: Vec<(Value, Value)>, second: Vec<(Value, Value)>| {
        first
            .iter()
            .any(|one| second.iter().any(|other| if relation == "rf" { one == other } else { one.0 == other.0 }))
    };
    match relation {
        "po" => from["thread"] == to["thread"] && from["step"].as_u64() < to["step"].as_u64(),
        "rf" => meet(moves(from, "from"), moves(to, "to")),
        "co" => meet(moves(from, "from"), moves(to, "from")),
        "fr" => meet(moves(from, "to"), moves(to, "from")),
        _ => from["step"].as_u64() < to["step"].as_u64(),
    }
}

/// Each value that is drawn leaving memory, a buffer or a cache was drawn there in the frame before.
fn values_come_from_where_they_are(story: &Value) -> Result<(), String> {
    let mut memory = BTreeMap::new();
    for pair in items(&story["frames"]).windows(2) {
        let (before, frame) = (&pair[0], &pair[1]);
        memory.extend(items(&before["stored"]).iter().map(|cell| (text(&cell["location"]), &cell["value"])));
        for transfer in items(&frame["transfers"]) {
            let (from, location, value) = (text(&transfer["from"]), text(&transfer["location"]), &transfer["value"]);
            let is_it = |held: &Value| {
                held["thread"] == frame["thread"] && held["location"] == location && held["value"] == *value
            };
            let is_there = match from {
                "memory" => {
                    memory.get(location).is_some_and(|&held| held == value || held.is_null() && value == "empty")
                }
                "buffer" => items(&before["buffers"]).iter().any(is_it),
                "cache" => items(&before["caches"]).iter().any(is_it),
                _ => true,
            };
            require(is_there, || format!("{} takes {value} from a {from} that lacks it", frame["title"]))?;
        }
    }
    Ok(())
}

#[test]
fn every_story_adds_up_and_every_weak_outcome_has_a_cycle() {
    test_each(["examples/litmus", "examples/algorithms", "tests/check"].map(haskell_files).concat(), |file| {
        let page = data_of(&html_of(file, &[]));
        for row in items(&page["outcomes"]) {
            for cell in items(&row["cells"]).iter().filter(|cell| !cell["story"].is_null()) {
                let (story, links) = (&cell["story"], cycle(&cell["story"]));
                let printed = String::from_iter(items(&story["frames"]).iter().map(|frame| text(&frame["printed"])));
                require(row["stdout"] == printed, || format!("{} is drawn as {printed:?}", row["stdout"]))?;
                values_come_from_where_they_are(story)?;
                require(links.is_empty() == (cell["is_sequential"] == true), || format!("{printed:?} has {links:?}"))?;
                for (&(from, relation), (to, _)) in links.iter().zip(links.iter().cycle().skip(1)) {
                    require(is_well_formed(from, relation, to), || format!("no {relation} joins {from} to {to}"))?;
                }
            }
        }
        Ok(())
    });
}

#[test]
fn the_page_has_every_model_and_opens_on_the_one_that_was_asked_for() {
    let page = data_of(&html_of(Path::new("examples/litmus/store-buffering.hs"), &["--model", "pso"]));
    let names = Vec::from_iter(items(&page["models"]).iter().map(|model| text(&model["name"])));
    assert_eq!(names, ["sc", "sc-haskell", "tso", "pso", "relaxed"]);
    let verdicts = Vec::from_iter(items(&page["outcomes"][0]["cells"]).iter().map(|cell| &cell["is_sequential"]));
    assert_eq!(json!(verdicts), json!([null, null, false, false, false]));
    assert_eq!(page["opening"], json!([0, 3]));
}

#[test]
fn a_programs_text_cannot_leave_its_element() {
    let file = root().join("tests/browser/hostile.hs");
    let html = html_of(&file, &[]);
    assert_eq!((html.matches("</script").count(), html.matches("<!--").count()), (2, 0));
    assert_eq!(data_of(&html)["sources"][file.to_str().unwrap()], std::fs::read_to_string(&file).unwrap());
}

#[test]
fn slips_are_refused_by_name() {
    let program = "examples/litmus/store-buffering.hs";
    let slips: [(&[&str], &str); 3] = [
        (&["no/such/folder/page.html", program], "cannot write no/such/folder/page.html"),
        (&["no/such/Main.hs", program], "would overwrite"),
        (&["page.html", "examples/litmus"], "is a folder"),
    ];
    for (words, complaint) in slips {
        let output = heddle(&[&["check", "--html"], words].concat());
        assert!(output.status == Some(2) && output.stderr.contains(complaint), "{output:?}");
    }
}
