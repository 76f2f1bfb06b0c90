//! Each format, as people write it.

use super::*;
use crate::Budget;
use crate::groebner::split::Root;

const NINE: &str =
    "4.....8.5.3..........7......2.....6.....8.4...............6.3.7.5..2.....1.4.....";
const FOUR: &str = "2....1...4.1....";

/// Each entry as its cells on one line, or as its fault.
fn read(text: &str, options: Options) -> Vec<String> {
    let budget = Budget::unlimited();
    let reader = Reader::new(Lines::new(text.as_bytes(), &budget), options);
    let entries: Vec<_> = reader.map_or_else(|error| vec![Err(error)], Iterator::collect);
    let outline = |Entry { puzzle, .. }| {
        let name = |clue: Option<Root>| clue.map_or(".".into(), |v| puzzle.symbols.name(v));
        puzzle.grid().into_iter().map(name).collect()
    };
    entries.into_iter().map(|entry| entry.map_or_else(|error| error.to_string(), outline)).collect()
}

#[track_caller]
fn reads(text: &str, expected: &[&str]) {
    assert_eq!(read(text, Options::default()), expected, "\n{text}");
}

#[track_caller]
fn refuses(text: &str, words: &[&str]) {
    let entries = read(text, Options::default());
    assert!(
        entries.len() == 1 && words.iter().all(|word| entries[0].contains(word)),
        "{entries:?}\n{text}"
    );
}

/// The rows of a one-line puzzle, with `blank` for an empty cell and `between` between cells.
fn rows(puzzle: &str, blank: &str, between: &str) -> Vec<String> {
    let cells: Vec<String> = puzzle.chars().map(|c| c.to_string().replace('.', blank)).collect();
    cells.chunks(cells.len().isqrt()).map(|row| row.join(between)).collect()
}

fn framed(rows: &[String], before: &str, after: &str) -> String {
    rows.iter().map(|row| format!("{before}{row}{after}\n")).collect()
}

#[test]
fn every_blank_goes_with_every_separator() {
    for puzzle in [NINE, FOUR] {
        for between in ["", " ", "  ", ",", ", ", ";", "\t", "|", " | "] {
            for blank in [".", "0", "_", "-", "*", "x", "·"] {
                reads(&rows(puzzle, blank, between).join("\n"), &[puzzle]);
                reads(&rows(puzzle, blank, between).join(between), &[puzzle]);
            }
        }
        for between in [",", ";", "\t"] {
            reads(&framed(&rows(puzzle, "", between), "", ""), &[puzzle]);
        }
        reads(&framed(&rows(puzzle, " ", " | "), "| ", " |"), &[puzzle]);
    }
}

#[test]
fn borders_titles_and_labels_are_passed_over() {
    let plain = rows(NINE, ".", "");
    let bands: Vec<String> = plain.chunks(3).map(|band| band.join("\n")).collect();
    for border in
        ["", "---+---+---", "---------", ":---.---.---:", "═══╬═══╬═══", "*-------*", "# band"]
    {
        reads(&bands.join(&format!("\n{border}\n")), &[NINE]);
    }
    reads(&plain.join("\n\n"), &[NINE]);
    for title in
        ["Grid 01", "GRID 01", "SUDOKU 123", "easy", "12", "2024-01-05", "[Puzzle]", "No. 7 (hard)"]
    {
        let titled = format!("{title}\n{}", framed(&plain, "", ""));
        reads(&titled.repeat(3), &[NINE; 3]);
    }
    let spaced = rows(NINE, ".", " ");
    let labelled: String =
        ('A'..).zip(&spaced).map(|(label, row)| format!("{label} | {row}\n")).collect();
    reads(&format!("    1 2 3 4 5 6 7 8 9\n{labelled}"), &[NINE]);
    reads(&format!("[Puzzle]\n{0}[State]\n{0}", framed(&plain, "", "")), &[NINE]);
}

#[test]
fn spreadsheets_keep_their_shape() {
    let cells = rows(NINE, "", ",");
    let indexed: String =
        (0..).zip(&cells).map(|(index, row)| format!("{index},{row}\n")).collect();
    reads(&format!(",0,1,2,3,4,5,6,7,8\n{indexed}"), &[NINE]);
    reads(&format!("A,B,C,D,E,F,G,H,I\n{}", framed(&cells, "", "")), &[NINE]);
    reads(&format!("My puzzle,,,,,,,,\n,,,,,,,,\n{}", framed(&cells, "", "")), &[NINE]);
    reads(&format!("{},,,,,,,,\n,,,,,,,,", framed(&cells, "", "")), &[NINE]);
    reads(&framed(&cells, "", ","), &[NINE]);
    reads(&framed(&cells, "", "").replace('4', "4.00E+00").replace('3', "3.00"), &[NINE]);
    reads(&format!("c1,c2,c3,c4,c5,c6,c7,c8,c9\n{}", framed(&cells, "", "")), &[NINE]);
    refuses(&framed(&cells, "", "").replacen('4', "#N/A", 1), &["line 1", "r1c1 is a word"]);
    refuses(&framed(&cells, "", "").replacen('3', "three", 1), &["line 2", "r2c2 is a word"]);
    reads(&framed(&rows(NINE, "", "\",\""), "\"", "\""), &[NINE]);
}

#[test]
fn lists_are_read_in_any_language() {
    let list = |blank, between| format!("[[{}]]", rows(NINE, blank, between).join("],\n ["));
    reads(&list("0", ", "), &[NINE]);
    reads(&list("0", ", ").replace('[', "(").replace(']', ")"), &[NINE]);
    reads(&list("null", ",\n"), &[NINE]);
    reads(&format!("board = {}", list("None", ", ")), &[NINE]);
    reads(&format!("grid = {}", list("0", ", ")), &[NINE]);
    reads(
        &format!("int grid[9][9] = {};", list("0", ",").replace('[', "{").replace(']', "}")),
        &[NINE],
    );
    reads(&format!("[{0}, {0}]", list("0", " ")), &[NINE; 2]);
    reads(&format!("{:?}", rows(NINE, ".", "")), &[NINE]);
    reads(
        &format!("{{\"id\": 7, \"board\": {0}, \"solution\": {0}}}", list("\".\"", ",")),
        &[NINE],
    );
    reads(&format!("{{\"level\": \"hard\", \"puzzle\": \"{NINE}\"}}\n").repeat(2), &[NINE; 2]);
}

#[test]
fn a_line_may_have_notes_or_columns() {
    let solution = "123456789".repeat(9);
    for line in
        ["{} # a note", "17: {} 7.5", "{}|ED=11.9/1.2/1.2", "0000183b305c {}  1.2", "\"{}\",hard"]
    {
        reads(&line.replace("{}", NINE), &[NINE]);
    }
    reads(&format!("{solution},{NINE}"), &[NINE]);
    reads(&format!("id;puzzle;solution\n1;{NINE};{solution}\n2;{FOUR};x"), &[NINE, FOUR]);
    reads(&format!("My report,\n,\npuzzle,solution\n-,-\n{NINE},{solution}\n,\n,"), &[NINE]);
    reads(&format!("```toml\ngrid = '{NINE}'\n```"), &[NINE]);
    refuses(&format!("puzzle,solution\n#REF!,{solution}"), &["line 2", "cells"]);
    refuses(&format!("puzzle,solution\n4.0E+80,{solution}"), &["line 2", "cells"]);
    reads(&rows(NINE, ".", "").join("/"), &[NINE]);
}

#[test]
fn sixteen_cells_are_a_row_or_a_puzzle_by_their_symbols() {
    for count in [1, 2, 16, 200] {
        reads(&format!("{FOUR}\n").repeat(count), &vec![FOUR; count]);
    }
    for clues in ["1G", "0F", "AP", "ap"] {
        let puzzle = format!("{clues:.<256}");
        reads(&rows(&puzzle, ".", "").join("\n"), &[&puzzle]);
        reads(&puzzle, &[&puzzle]);
    }
    let lines = format!("{}\n", ".".repeat(16)).repeat(16);
    assert_eq!(
        read(&lines, Options { format: Some(Format::Line), ..Options::default() }).len(),
        16
    );
}

#[test]
fn symbols_are_inferred_or_asked_for() {
    reads("W..O\n.R..\n..D.\n....", &["W..O.R....D....."]);
    reads("ABCD\nCDAB\nBADC\nDCBA", &["ABCDCDABBADCDCBA"]);
    refuses("0...\n.1..\n....\n...3", &["--symbols 0123"]);
    let options = Options { symbols: "♠♥♦♣".parse().ok(), ..Options::default() };
    assert_eq!(read("♠...\n.♣..\n....\n....", options), ["♠....♣.........."]);
}

#[test]
fn a_bad_entry_has_a_place_and_spoils_no_other() {
    let plain = rows(NINE, ".", "");
    let grid = framed(&plain, "", "");
    for (bad, words) in [
        (framed(&plain[1..], "", ""), "line 1: this grid has 8 rows of 9 cells"),
        (format!("{grid}{}\n", plain[0]), "line 1: this grid has 10 rows"),
        (grid.replacen(".3.......", ".3", 1), "line 2: row 2 has 2 cells"),
        (grid.replacen("4.....8.5", "4.....8.5.", 1), "line 1: row 1 has 10 cells"),
        (grid.replacen('7', "$", 1), "line 3: r3c4 is `$`"),
        (NINE[1..].to_string(), "line 1: this puzzle has 80 cells"),
        (NINE.replacen('3', "q", 1), "line 1: r2c2 is `q`"),
    ] {
        let entries = read(&format!("{bad}\n{grid}"), Options::default());
        assert!(
            entries.len() == 2 && entries[0].starts_with(words) && entries[1] == NINE,
            "{entries:?}"
        );
    }
}

#[test]
fn faults_and_limits_are_named() {
    refuses("", &["no puzzle"]);
    refuses(&".".repeat(49), &["--variant latin"]);
    refuses(&".".repeat(36 * 36), &["limit"]);
    refuses(&"[".repeat(1000), &["limit"]);
    refuses("[[1, 2", &["never closed"]);
    refuses("gird = '1'", &["line 1", "did you mean `grid`"]);
    refuses(&format!("grid = '{FOUR}'\nvariants = ['diagnal']"), &["line 2", "`diagonal`"]);
    refuses(&format!("grid = '{FOUR}'\nregions = 'AAAAABBBCCCCDDDD'"), &["`A` has 5 cells"]);
    refuses("grid = '''\n2...\n.1.\n....\n....\n'''", &["line 3", "row 2"]);
}
