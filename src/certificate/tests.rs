//! Certificates written out here, step by step. Those that the engines write are tested beside them.

use super::*;

fn cycle(length: u32) -> Statement {
    let pairs = (0..length).map(|vertex| (vertex, (vertex + 1) % length)).collect();
    Statement { variables: length as usize, pairs, ..Statement::default() }
}

fn verdict(statement: &Statement, claim: &str, steps: &str) -> Result<Verdict> {
    let problem = if statement.values.is_some() { "sudoku" } else { "graph" };
    let variables = statement.variables;
    let text = format!(
        "varietal certificate 1\nproblem {problem}\nvariables {variables}\nclaim {claim}\n{steps}"
    );
    Certificate::parse(&text.replace("; ", "\n"))?.verify(statement, &Budget::unlimited())
}

fn reason(statement: &Statement, claim: &str, steps: &str) -> String {
    match verdict(statement, claim, steps).unwrap() {
        Verdict::Valid => "valid".into(),
        Verdict::Invalid { reason, .. } => reason,
    }
}

#[test]
fn each_kind_of_step_in_version_1_proves_that_an_odd_cycle_needs_three_colours() {
    for steps in
        ["order 1", "lemma 1=1", "clique 1 2; lemma 1!1; forget 1", "apex 1 3:5 4:2; clique 3 4"]
    {
        assert_eq!(reason(&cycle(5), "uncolorable 2", steps), "valid", "{steps}");
        assert_eq!(
            reason(&cycle(5), "fewest 3", &format!("point 1 2 1 2 3; keep 1 2 3 4 5; {steps}")),
            "valid"
        );
    }
    let identity = "identity 3 2; times unity 1: 2; times pair 1 2: 2*x1; times pair 2 3: x1; times pair 1 3: 2*x1";
    assert_eq!(reason(&cycle(3), "uncolorable 2", identity), "valid");
    assert_eq!(
        reason(&cycle(3), "uncolorable 2", &identity.replace("3: x1", "3: x2")),
        "the sum is not 1"
    );
    assert!(
        reason(&cycle(3), "uncolorable 2", &identity.replace("3 2;", "3 1;")).contains("order 2")
    );
    assert!(reason(&cycle(4), "uncolorable 2", identity).contains("need not differ"));
}

#[test]
fn false_steps_are_named() {
    for (claim, steps, expected) in [
        ("uncolorable 2", "order 1", "without a contradiction"),
        ("uncolorable 2", "order 1; order 2", "no longer interchangeable"),
        ("uncolorable 2", "lemma 1=1", "does not follow"),
        ("uncolorable 2", "lemma 1=3", "not between 1 and 2"),
        ("uncolorable 2", "clique 1 2 3", "need not differ"),
        ("uncolorable 2", "clique 1 2 1", "need not differ"),
        ("uncolorable 2", "clique 1", "fewer than 2"),
        ("uncolorable 2", "apex 1 3:4", "not joined to the apex"),
        ("uncolorable 2", "apex 1 3:2 4:6; clique 3 4", "need not differ"),
        ("uncolorable 2", "order 1; keep 1 2", "too late"),
        ("uncolorable 2", "keep 1 2; order 3", "left out"),
        ("uncolorable 2", "loop 1", "no such loop"),
        ("fewest 1", "point 1 1 1 1 1 1; clique 1", "must differ"),
        ("fewest 2", "point 1 2; clique 1 2", "2 values for 6"),
        ("fewest 2", "clique 1 2", "needs a `point`"),
        ("none", "clique 1", "left out"),
    ] {
        let reason = reason(&cycle(6), claim, steps);
        assert!(reason.contains(expected), "{steps}: {reason}");
    }
}

#[test]
fn symmetry_may_not_hide_a_second_solution_or_override_a_list() {
    let mut statement = Statement { values: Some(2), ..cycle(4) };
    assert!(reason(&statement, "unique", "point 1 2 1 2; order 1").contains("no longer"));
    statement.allowed.push((0, vec![1]));
    assert!(reason(&statement, "none", "order 1").contains("without a contradiction"));
    assert_eq!(reason(&statement, "unique", "point 2 1 2 1"), "valid");
    assert!(reason(&statement, "unique", "point 1 2 1 2").contains("may not take"));
}

#[test]
fn unreadable_lines_are_errors_with_their_number() {
    let error =
        verdict(&cycle(5), "uncolorable 2", "# a comment\nlemma 1").unwrap_err().to_string();
    assert!(error.starts_with("line 6: `1` is not like"), "{error}");
    for (text, expected) in [
        ("p edge 3 0", "not a certificate"),
        ("varietal certificate 3", "later varietal"),
        ("varietal certificate 1\nproblem graph", "cut short"),
        ("varietal certificate 1\nproblem graph\nvariables 1\nclaim unique", "no claim"),
    ] {
        assert!(Certificate::parse(text).unwrap_err().to_string().contains(expected), "{text}");
    }
}

#[test]
fn a_header_is_read_as_it_was_written() {
    let options = vec![("edges".into(), String::new()), ("symbols".into(), "a b c".into())];
    let header = Header { problem: Kind::Graph, options, claim: Claim::Fewest(3) };
    assert_eq!(Certificate::parse(&write(&header, &cycle(5), "")).unwrap().header, header);
}

/// Four variables that differ, with values worth 1 to 4: the first two add up to 3, the second and
/// third to `total`, and the fourth is not the least.
fn cages(total: i64) -> Statement {
    let cage = |cells: [usize; 2], total| {
        Condition::sum(cells.map(|x| (x, vec![1, 2, 3, 4])), total..=total)
    };
    let conditions = vec![cage([0, 1], 3), cage([1, 2], total), Condition::tally([3], 0, 0..=0)];
    let groups = vec![vec![0, 1, 2, 3]];
    Statement { variables: 4, groups, values: Some(4), conditions, ..Statement::default() }
}

#[test]
fn conditions_are_part_of_reduction_and_of_a_solution() {
    assert_eq!(reason(&cages(7), "none", ""), "valid");
    assert_eq!(reason(&cages(6), "unique", "point 1 2 4 3"), "valid");
    assert!(reason(&cages(6), "unique", "point 1 2 3 4").contains("breaks condition 2"));
    assert!(reason(&cages(5), "unique", "point 1 2 3 4").contains("without a contradiction"));
    let header = Header { problem: Kind::Sudoku, options: Vec::new(), claim: Claim::None };
    assert!(write(&header, &cages(7), "").starts_with("varietal certificate 2\n"));
    assert!(write(&header, &cycle(4), "").starts_with("varietal certificate 1\n"));
}

#[test]
fn a_sum_step_gives_only_what_follows() {
    // The first two add up to 5, so the last two do as well.
    let mut statement = cages(5);
    statement.conditions[0] = Condition::sum([0, 1].map(|x| (x, vec![1, 2, 3, 4])), 5..=5);
    statement.conditions[1] = Condition::sum([2, 3].map(|x| (x, vec![1, 2, 3, 4])), 4..=6);
    let derive = "clique 1 2 3 4; sum 0 1 2 3 : +g1 -c1";
    assert_eq!(reason(&statement, "none", derive), "the steps end without a contradiction");
    statement.conditions[1] = Condition::sum([2, 3].map(|x| (x, vec![1, 2, 3, 4])), 6..=6);
    statement.conditions.pop();
    assert!(reason(&statement, "none", "").contains("without a contradiction"));
    assert_eq!(reason(&statement, "none", &format!("{derive} -c2")), "valid");
    for (steps, expected) in [
        ("sum 0 1 2 3 : +g1", "not between 1 and 0"),
        ("sum 0 1 2 : +c1", "3 worths for 4"),
        ("sum 0 1 2 3 : +c1 -c1", "without a contradiction"),
        ("order 1", "no longer interchangeable"),
        ("keep 1 2", "cannot be used"),
    ] {
        assert!(reason(&statement, "none", steps).contains(expected), "{steps}");
    }
    statement.conditions[0] = Condition::tally([0, 1], 0, 0..=1);
    assert!(reason(&statement, "none", "sum 0 1 2 3 : +c1").contains("not an equation"));
}
