//! With preset or allowed colours, the text claims only what is true.

mod common;

use common::piped;

#[test]
fn colours_that_presets_skip_are_not_counted_as_used() {
    for file in ["edges = [['a', 'b']]\n[fixed]\na = 5\n", "p edge 2 1\ne 1 2\nf 1 5\nf 2 1 2\n"] {
        let text = piped(file, &["color", "-"]).exits(0);
        assert!(!text.stdout.contains("fewest"), "{}", text.stdout);
        text.says("colours 1 to 5 are needed because of the presets, and 2 of them are used");
        let answer = piped(file, &["color", "-", "--json"]).json();
        assert_eq!((&answer["colors"], &answer["colors_used"]), (&5.into(), &2.into()));
    }
}

#[test]
fn a_range_is_no_count_even_if_all_of_it_is_used() {
    // Both vertices could have colour 3.
    let text = piped("p edge 2 0\nf 1 1 3\nf 2 2 3\n", &["color", "-"]).exits(0);
    text.says("colours 1 to 2 are needed because of the presets");
}
