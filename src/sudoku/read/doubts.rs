//! Files that invite a misreading. Each is read rightly, or refused with advice that leads there.

use super::{Options, Reader};
use crate::sudoku::clue::Rule;
use crate::sudoku::{Puzzle, Variant};
use crate::text::Lines;
use crate::{Budget, Result};

const NINE: &str =
    "4.....8.5.3..........7......2.....6.....8.4......1.......6.3.7.5..2.....1.4......";
const REGIONS: &str =
    "AAABBBBCCAAABBBCCCAADBBECCCADDDEEFFCDDDEEEFFFGDDEEFFFIGGGEHHFIIGGGHHHIIIGGHHHHIII";
const SIX: &str = ".51..3.1.4........62.....4...1..5...";

fn read(text: &str, options: &Options) -> Vec<Result<Puzzle>> {
    let budget = Budget::unlimited();
    match Reader::new(Lines::new(text.as_bytes(), &budget), options.clone()) {
        Ok(reader) => reader.map(|entry| Ok(entry?.puzzle)).collect(),
        Err(error) => vec![Err(error)],
    }
}

#[track_caller]
fn one_with(text: &str, options: &Options) -> Puzzle {
    let mut all = read(text, options);
    assert_eq!(all.len(), 1, "{text}\n{all:?}");
    all.remove(0).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[track_caller]
fn one(text: &str) -> Puzzle {
    one_with(text, &Options::default())
}

#[track_caller]
fn refusal(text: &str) -> String {
    read(text, &Options::default()).remove(0).expect_err(text).to_string()
}

fn grid(cells: &str) -> String {
    let rows = cells.as_bytes().chunks(cells.len().isqrt());
    rows.map(|row| format!("{}\n", str::from_utf8(row).unwrap())).collect()
}

/// The digits that each cell may hold, by its given or its pencil marks.
fn candidates(puzzle: &Puzzle) -> Vec<u32> {
    let all = (1 << puzzle.size()) - 1;
    let mut sets: Vec<u32> = puzzle.grid().iter().map(|v| v.map_or(all, |v| 1 << v)).collect();
    for clue in &puzzle.rules.drawn {
        let Rule::Marks(set) = clue.rule else { panic!("only marks are drawn") };
        sets[clue.cells[0]] &= set;
    }
    sets
}

#[test]
fn the_name_of_a_variant_is_obeyed_wherever_it_stands() {
    let rows = grid(NINE);
    for text in [
        format!("Sudoku X\n{rows}"),
        format!("X-SUDOKU 12\n\n{rows}"),
        format!("Diagonal Sudoku\nby A. Setter\n{rows}"),
        format!("# Sudoku-X, hard\n{rows}"),
        format!("{rows}\nVariant: diagonal"),
        format!("{NINE}  Sudoku-X"),
        format!("{NINE}\n# Sudoku X"),
        format!("puzzle,variant\n{NINE},diagonal"),
        format!("{{\"puzzle\": \"{NINE}\", \"isXSudoku\": true}}"),
        format!("{{\"puzzle\": \"{NINE}\", \"variant\": \"x\"}}"),
        format!("puzzle,diagonal\n{NINE},1"),
        format!("{{\"puzzle\": \"{NINE}\",\n \"type\": \"Sudoku X\"}}"),
        format!("{{\"diagonal\": true, \"puzzle\": \"{NINE}\"}}"),
    ] {
        let puzzle = one(&text);
        assert_eq!(puzzle.rules.variants, [Variant::Diagonal], "{text}");
        assert_eq!(puzzle.clues, one(NINE).clues);
        assert!(puzzle.warnings()[0].contains("--variant diagonal"));
    }
}

#[test]
fn other_kinds_of_sudoku_are_not_taken_for_titles() {
    for title in ["Chess Sudoku", "Anti-Queen", "Killersudoku", "Magic Square Sudoku", "Fortress"] {
        assert!(
            refusal(&format!("{title}\n{}", grid(NINE))).contains("may state a rule"),
            "{title}"
        );
    }
    assert_eq!(one(&format!("Diagonalsudoku\n{NINE}")).rules.variants, [Variant::Diagonal]);
    assert_eq!(one(&format!("Offset Sudoku\n{NINE}")).rules.variants, [Variant::Disjoint]);
    assert!(one(&format!("Sunday Sudoku\n{NINE}")).warnings().is_empty());
}

#[test]
fn margins_labels_and_floats_are_no_cells() {
    let written = |row: &dyn Fn(usize, &str) -> String, cell: &dyn Fn(u32) -> String| -> String {
        let cells =
            |line: &str| String::from_iter(line.chars().map(|c| cell(c.to_digit(10).unwrap_or(0))));
        (1..).zip(grid(NINE).lines()).map(|(at, line)| row(at, &cells(line))).collect()
    };
    let field = |digit| format!(",{digit}").replace('0', "");
    let plain = |digit| format!(" {digit}");
    let shifted = |margin: &str| written(&|_, row| format!("{margin}{row}\n"), &field);
    for text in [
        shifted(""),
        format!(",,,,,,,,,\n{}", shifted("")),
        ",,,,,,,,,,,\n".repeat(3) + &shifted(",,"),
        written(&|at, row| format!("Row {at}:{row}\n"), &plain),
        written(&|at, row| format!("r{at}{row}\n"), &plain),
        written(&|at, row| format!("{at}){row}\n"), &plain),
        written(&|_, row| format!("- [{row}]\n"), &plain),
        written(&|_, row| format!(">{row}\n"), &plain),
        written(&|_, row| format!("{row}\n"), &|digit| format!("{digit}.000000e+00 ")),
        format!("[{}]", written(&|_, row| format!("[{row}]\n"), &|digit| format!("{digit}. "))),
        format!(
            "int[][] a = new int[][] {{{}}};",
            written(&|_, row| format!("{{{row}}},\n"), &plain)
        ),
    ] {
        let puzzle = one(&text);
        assert_eq!((puzzle.size(), puzzle.clues), (9, one(NINE).clues), "{text}");
    }
}

#[test]
fn harmless_notes_change_nothing() {
    for note in [
        "needs an X-Wing",
        "diagonal symmetry",
        "by Stephen King",
        "classic",
        "9 x 9",
        "level: killer",
    ] {
        assert!(one(&format!("{NINE} {note}")).rules.variants.is_empty(), "{note}");
    }
    let unset = format!("{{\"puzzle\": \"{NINE}\", \"diagonal\": false, \"cages\": []}}");
    assert!(one(&unset).warnings().is_empty());
    let steps = one(&format!("{{\"puzzle\": \"{NINE}\", \"links\": [{{\"from\": 17}}]}}"));
    assert!(steps.warnings()[0].contains("`links` was not read"));
    let comment = one(&format!("# This is not a killer.\n{NINE}"));
    assert!(comment.warnings()[0].contains("not read as a rule"));
}

#[test]
fn a_heading_lasts_and_a_note_does_not() {
    let are_diagonal = |text: String| -> Vec<Option<bool>> {
        let all = read(&text, &Options::default());
        all.into_iter().map(|puzzle| Some(puzzle.ok()?.rules.has(Variant::Diagonal))).collect()
    };
    let (yes, no, rows) = (Some(true), Some(false), grid(NINE));
    assert_eq!(
        are_diagonal(format!("# Sudoku X\n{NINE}\n{NINE}\n# Classic\n{NINE}")),
        [yes, yes, no]
    );
    assert_eq!(are_diagonal(format!("{NINE}\n{NINE} Sudoku X\n{NINE}")), [no, yes, no]);
    assert_eq!(are_diagonal(format!("Sudoku X\n{rows}Grid 2\n{rows}")), [yes, None]);
    assert_eq!(are_diagonal(format!("{NINE}\n{NINE}\nSudoku X")), [no, no, None]);
    let objects = format!("[{{\"a\":\"{NINE}\",\"variant\":\"diagonal\"}},{{\"a\":\"{NINE}\"}}]");
    assert_eq!(are_diagonal(objects), [yes, no]);
}

#[test]
fn a_sentence_about_a_rule_is_refused_until_the_options_agree() {
    let text = format!("{}\nBoth diagonals also hold each digit.", grid(NINE));
    assert!(refusal(&text).starts_with("line 11"));
    assert!(refusal(&text).contains("--variant diagonal"));
    for note in ["Diagonals=0", "not diagonal", "(X)"] {
        assert!(refusal(&format!("{NINE} {note}")).contains("--variant diagonal"), "{note}");
    }
    let options = Options { variants: vec![Variant::Diagonal], ..Options::default() };
    assert!(one_with(&text, &options).warnings().is_empty());
}

#[test]
fn rules_that_a_grid_cannot_hold_are_refused() {
    let (rows, other) = (grid(NINE), NINE.replace('4', "."));
    for text in [
        format!("Killer Sudoku\n{rows}"),
        format!("{rows}Total 15 in r1c2 r1c3"),
        format!("{NINE} r1c2<>6"),
        format!("Variant: Mirrors\n{rows}"),
        format!("{NINE} {other}"),
        format!("{NINE};{}", &REGIONS[1..]),
        format!("{{\"grid\": \"{NINE}\", \"cages\": [[1, 2, 3, 4]]}}"),
        "3x3k:zzzc,__aab".into(),
    ] {
        assert!(refusal(&text).contains("TOML"), "{text}");
    }
}

#[test]
fn a_map_of_regions_belongs_to_the_puzzle_before_it() {
    let wanted = one(&format!("grid = '{NINE}'\nregions = '{REGIONS}'"));
    let digits: String = REGIONS.bytes().map(|label| char::from(label - b'A' + b'1')).collect();
    assert!(refusal(&format!("Jigsaw\n{}", grid(NINE))).contains("labels after the puzzle"));
    assert!(refusal(&digits).contains("same line as its puzzle"));
    let from_zero: String = digits.bytes().map(|digit| char::from(digit - 1)).collect();
    for pair in [format!("{NINE}\n{digits}\n"), format!("{digits}\n{NINE}\n")] {
        let all = read(&pair.repeat(3), &Options::default());
        assert_eq!(all.iter().flatten().filter(|p| p.rules.units == wanted.rules.units).count(), 3);
    }
    for map in [REGIONS, &digits, &from_zero, &REGIONS.to_lowercase()] {
        for text in [
            format!("{NINE} {map}"),
            format!("{map} {NINE}"),
            format!("{NINE};{map};hard"),
            format!("Jigsaw\n{}\n{}", grid(NINE), grid(map)),
            format!("{}Regions\n{}", grid(NINE), grid(map)),
            format!("id,puzzle,regions\n1,{NINE},{map}"),
            format!("{{\"grid\": \"{NINE}\", \"regions\": \"{map}\"}}"),
        ] {
            let puzzle = one(&text);
            assert_eq!((&puzzle.rules.units, &puzzle.clues), (&wanted.rules.units, &wanted.clues));
        }
    }
}

#[test]
fn drawn_boxes_are_honoured() {
    let tall = Options { boxes: "3x2".parse().ok(), ..Options::default() };
    let draw = |wall: &str, width: usize, rule: &str, height: usize| {
        let row = |row: &[u8]| -> String {
            let parts: Vec<_> = row.chunks(width).map(|p| str::from_utf8(p).unwrap()).collect();
            parts.join(wall) + "\n"
        };
        let bands = SIX.as_bytes().chunks(6 * height);
        bands.map(|band| band.chunks(6).map(row).collect()).collect::<Vec<String>>().join(rule)
    };
    let wanted = one_with(SIX, &tall).rules.units.clone();
    for text in [
        draw("|", 2, "--+--+--\n", 3),
        draw(" | ", 2, "", 3),
        draw(" ", 2, "\n", 3),
        draw("", 2, "-------\n", 3),
    ] {
        assert_eq!(one(&text).rules.units, wanted, "{text}");
    }
    assert_eq!(one(&draw("|", 3, "---+---\n", 2)).rules.units, one(SIX).rules.units);
    for text in [draw("|", 3, "---+---\n", 3), draw("|", 2, "", 3).replacen(".5|1", ".|51", 1)] {
        assert!(refusal(&text).contains("--box"), "{text}");
        assert_eq!(one_with(&text, &tall).rules.units, wanted);
    }
    assert!(refusal(&format!("Boxes 3x2\n{}", grid(SIX))).contains("--box"));
    assert_eq!(one_with(&format!("Boxes 3x2\n{}", grid(SIX)), &tall).rules.units, wanted);
}

#[test]
fn pencil_marks_are_read_in_every_layout() {
    let mut random = fastrand::Rng::with_seed(1);
    for size in [4, 6, 9] {
        let sets: Vec<u32> = (0..size * size).map(|_| random.u32(1..1 << size)).collect();
        let spell = |blank: &str| -> Vec<String> {
            let digit =
                |set: u32, d| if set >> d & 1 == 1 { format!("{}", d + 1) } else { blank.into() };
            sets.iter().map(|&set| (0..size).map(|d| digit(set, d)).collect()).collect()
        };
        let rows = |cells: Vec<String>, between: &str| {
            cells.chunks(size).map(|row| row.join(between)).collect::<Vec<_>>().join("\n")
        };
        for text in [
            spell(".").concat(),
            spell("0").concat(),
            spell(".").join("\n"),
            rows(spell("."), ""),
            rows(spell("."), " "),
            rows(spell(""), "   "),
            rows(spell(""), ","),
        ] {
            assert_eq!(candidates(&one(&text)), sets, "{text}");
        }
    }
    let cut = "12.......".repeat(9) + "\n";
    assert!(refusal(&cut.repeat(8)).contains("end after 72 cells"));
    assert!(refusal("12 3 4 1\n1 . 3 4\n1 2 3 4\n1 2 3 4").contains("r2c2"));
}

#[test]
fn other_programs_notations_are_read() {
    let placed = NINE.replace('8', "+8");
    assert_eq!(one(&format!(":0000:x:{placed}:::")).clues, one(NINE).clues);
    let mut sets = candidates(&one(NINE));
    sets[1] &= !(1 << 5);
    assert_eq!(candidates(&one(&format!(":0100:6:{placed}:612:713::"))), sets);
    assert_eq!(one("2x2:2d1c4a1d").clues, one("2....1...4.1....").clues);
    assert!(one("2x2x:2d1c4a1d").rules.has(Variant::Diagonal));
    let numbers = grid(NINE).replace("", "\t").replace("\n\t", "\n").replace('.', "-1");
    assert_eq!(one(&format!("3\n1\n{}", numbers.trim_start())).clues, one(NINE).clues);
}

#[test]
fn spaces_are_blanks_where_they_keep_the_columns() {
    let spaced = grid(NINE).replace('.', " ");
    let trimmed: Vec<&str> = spaced.lines().map(str::trim_end).collect();
    for text in [spaced.clone(), trimmed.join("\n"), NINE.replace('.', " ")] {
        assert_eq!(one(&text).clues, one(NINE).clues, "{text}");
    }
}
