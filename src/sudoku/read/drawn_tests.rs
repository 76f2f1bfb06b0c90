//! Drawn clues as they arrive: TOML, f-puzzles JSON and links.

use serde_json::{Value, json};

use super::{Options, Reader};
use crate::sudoku::{Puzzle, Variant};
use crate::text::Lines;
use crate::{Budget, Result};

const JSON: &str = include_str!("../../../puzzles/sudoku/sandwich.json");
/// The same puzzle, packed by the lzstring package for Python.
const LINK: &str = include_str!("../../../puzzles/sudoku/sandwich-link.txt");

fn read_all(text: &str, ignore_unknown: bool) -> Vec<Result<Puzzle>> {
    let (budget, options) = (Budget::unlimited(), Options { ignore_unknown, ..Options::default() });
    match Reader::new(Lines::new(text.as_bytes(), &budget), options) {
        Ok(reader) => reader.map(|entry| Ok(entry?.puzzle)).collect(),
        Err(error) => vec![Err(error)],
    }
}

#[track_caller]
fn one(text: &str) -> Puzzle {
    Puzzle::parse(text, &[], &Budget::unlimited()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[track_caller]
fn refuses(text: &str, words: &str) {
    let message = read_all(text, false).remove(0).expect_err(text).to_string();
    assert!(message.contains(words), "{message}");
}

/// All that was read of the rules, to be compared.
fn outline(puzzle: &Puzzle) -> String {
    let rules = &puzzle.rules;
    format!("{:?}", (&puzzle.clues, &rules.units, &rules.variants, &rules.drawn))
}

/// An empty board of this size with these further keys.
fn board(size: usize, keys: Value) -> Value {
    let mut root = json!({ "size": size, "grid": vec![vec![json!({}); size]; size] });
    root.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
    root
}

#[test]
fn every_form_of_link_carries_the_same_puzzle() {
    let (wanted, data) = (outline(&one(JSON)), LINK.trim().split_once("load=").unwrap().1);
    let escaped = data.replace('+', "%2B").replace('/', "%2f").replace('=', "%3D");
    let lines: Vec<_> = LINK.as_bytes().chunks(72).map(String::from_utf8_lossy).collect();
    for link in [
        LINK.into(),
        data.into(),
        lines.join("\n"),
        format!("https://sudokupad.app/fpuzzles{escaped}?setting-nogrid=1"),
        format!("sudokupad.app/fpuz{}", data.trim_end_matches('=').replace('+', " ")),
        format!("https://app.crackingthecryptic.com/sudoku/?puzzleid=fpuzzles{data}&x=1"),
        format!("# A note\nTry my new puzzle\n\n[Sandwich]({})", LINK.trim()),
    ] {
        assert_eq!(outline(&one(&link)), wanted, "{link}");
    }
    let batch = read_all(&format!("{LINK}https://sudokupad.app/abc\n{JSON}"), false);
    assert_eq!(batch.iter().map(Result::is_ok).collect::<Vec<_>>(), [true, false, true]);
}

#[test]
fn a_link_without_a_whole_puzzle_is_refused() {
    let start = LINK.find("N4Ig").unwrap();
    for end in start..LINK.trim().len() - 4 {
        refuses(&LINK[..end], "cut short");
    }
    refuses("https://f-puzzles.com/?id=yx3kq9", "?load=");
    refuses(&format!("https://sudokupad.app/scl{}", &LINK[start..]), "no rules");
    refuses(&format!("{0} {0}", LINK.trim()), "two links");
}

#[test]
fn a_link_that_unpacks_to_megabytes_is_refused() {
    // One letter, and then always the first free place: each phrase is longer by one.
    let codes = [(0, 2), (97, 8)].into_iter().chain((4..4000_u32).map(|c| (c, c.ilog2() + 1)));
    let bits: Vec<u32> =
        codes.flat_map(|(c, width)| (0..width).map(move |at| c >> at & 1)).collect();
    let alphabet: Vec<char> =
        ('A'..='Z').chain('a'..='z').chain('0'..='9').chain(['+', '/']).collect();
    let letter = |six: &[u32]| alphabet[six.iter().fold(0, |n, bit| 2 * n + *bit as usize)];
    let data: String = bits.chunks(6).map(letter).collect();
    refuses(&format!("https://f-puzzles.com/?load={data}"), "limit");
}

#[test]
fn json_and_toml_give_the_same_clues() {
    let mut root = board(
        4,
        json!({
            "killercage": [{ "cells": ["R1C1", "R1C2"], "value": 3 }, { "cells": ["R4C4"], "value": "0" }],
            "arrow": [{ "cells": ["R2C1"], "lines": [["R2C1", "R2C2", "R2C3"], ["R2C1"]] }],
            "xv": [{ "cells": ["R3C1", "R3C2"], "value": "V" }, { "cells": ["R3C3", "R3C4"] }],
            "xsum": [{ "cell": "R5C2", "value": " 7" }, { "cell": "R0C1", "value": "" }],
            "whispers": [{ "lines": [["R4C1", "R4C2"]], "outlineC": "#0f0" }],
            "diagonal-": true, "antiking": false, "negative": ["xv"], "thermometer": [], "wormhole": [],
            "solution": [1, 1, 1], "author": "A setter",
        }),
    );
    root["grid"][0][0] = json!({ "value": 1, "given": true, "c": "#fff" });
    root["grid"][0][1] = json!({ "value": 4, "givenPencilMarks": null, "centerPencilMarks": [3] });
    let toml = "grid = '1...............'\nvariants = ['falling-diagonal', 'all-xv']\n\
        cages = [{ cells = 'r1c1 r1c2', sum = 3 }, 'r4c4']\narrows = ['r2c1 r2c2 r2c3']\n\
        v = [['R3C1', 'R3C2']]\nx_sums = { line = 'c2', from = 'bottom', sum = 7 }\n\
        whispers = 'r4c1, r4c2'";
    for text in [root.to_string(), format!("{root:#}")] {
        assert_eq!(outline(&one(&text)), outline(&one(toml)));
        assert!(one(&text).warnings().is_empty());
    }
}

#[test]
fn regions_move_cell_by_cell() {
    let mut root = board(4, json!({}));
    (root["grid"][1][1], root["grid"][0][2]) = (json!({ "region": 1 }), json!({ "region": 0 }));
    let moved = one("size = 4\nregions = 'AAABABBBCCDDCCDD'");
    assert_eq!(outline(&one(&root.to_string())), outline(&moved));
    root["grid"][3][3] = json!({ "region": null });
    let open = one(&root.to_string());
    assert!(open.rules.units.len() == 11 && open.warnings()[0].contains("r3c3 has 3 cells"));
    for size in 3..=16 {
        let puzzle = one(&board(size, json!({})).to_string());
        assert_eq!(puzzle.rules.has(Variant::Latin), (2..size).all(|n| size % n > 0));
    }
}

#[test]
fn an_unknown_rule_is_refused_by_name_or_left_out_with_a_warning() {
    for (text, name) in [
        (board(4, json!({ "mirror": [{ "cells": ["R1C1"] }] })).to_string(), "`mirror`"),
        (board(4, json!({ "negative": ["knight"] })).to_string(), "`negative knight`"),
        (board(4, json!({ "odd": [{ "cell": "R1C1", "liar": true }] })).to_string(), "`odd.liar`"),
        (
            board(4, json!({ "killercage": [{ "cells": ["R1C1"], "value": "<3" }] })).to_string(),
            "<3",
        ),
        ("size = 4\nmirrors = ['r1c1']".into(), "`mirrors`"),
        ("size = 4\nvariants = ['anti-queen']".into(), "`anti-queen`"),
        (format!("Killer Sudoku\n{}", ".".repeat(16)), "`Killer Sudoku`"),
    ] {
        refuses(&text, name);
        refuses(&text, "--ignore-unknown");
        assert!(read_all(&text, true)[0].as_ref().unwrap().warnings()[0].contains(name));
    }
}

#[test]
fn prose_and_drawings_earn_a_warning() {
    let warnings = |keys| one(&board(4, keys).to_string()).warnings().join("\n");
    assert!(warnings(json!({ "ruleset": "Corners are odd." })).contains("prose"));
    assert!(
        warnings(json!({ "cage": [{ "value": "rules: Corners are odd." }] })).contains("prose")
    );
    assert!(warnings(json!({ "circle": [{ "cells": ["R1C1"] }] })).contains("1 drawing"));
    let harmless = json!({
        "ruleset": "Normal sudoku rules apply.",
        "line": [{ "fromConstraint": "Renban" }],
        "cage": [{ "cells": ["R1C1"], "value": "msgcorrect: Well done" }],
    });
    assert_eq!(warnings(harmless), "");
}

#[test]
fn a_faulty_clue_has_its_place() {
    for (keys, words) in [
        (
            json!({ "odd": [{ "cell": "R1C1" }, { "cell": "R5C1" }] }),
            "entry 2 of `odd`: `R5C1` is off",
        ),
        (json!({ "sandwichsum": [{ "cell": "R0C0", "value": "2" }] }), "beside no row"),
        (json!({ "ratio": [{ "cells": ["R1C1"] }] }), "exactly two cells"),
        (json!({ "quadruple": [{ "cells": ["R1C1"], "values": [7] }] }), "7 is no digit"),
        (json!({ "renban": true }), "a list for `renban`"),
        (json!({ "size": 5 }), "4 rows, but the size is 5"),
    ] {
        refuses(&board(4, keys).to_string(), words);
    }
    refuses(&JSON[..JSON.len() - 9], "not valid JSON");
    for (entry, words) in [
        ("thermometers = ['r1c1 r5c1']", "line 2, column 17: `r5c1` is off the board"),
        ("cages = [{ cells = 'r1c1', total = 3 }]", "`total`"),
        ("cages = [{ cells = 'r1c1 r1c1' }]", "listed twice"),
        ("sandwiches = [{ line = 'r1', sum = 2, from = 'top' }]", "no end at `top`"),
        ("equations = ['r1c1 = y']", "`y` is no cell"),
        ("equations = ['r1c1 + r1c2']", "needs a cell, and a sign"),
        ("equations = ['r1c1/r1c2 = 2']", "no polynomial"),
        ("equations = ['r1c1^99 = 2']", "limit"),
        ("symbols = '0123'\nodd = 'r1c1'", "count from 1"),
    ] {
        refuses(&format!("size = 4\n{entry}"), words);
    }
}
