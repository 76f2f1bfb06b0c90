//! Seeded property test: a figure is built in floats, stated in words, and must be among the solutions.

use super::*;

type Point = (f64, f64);

fn distance(a: Point, b: Point) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

fn between(a: Point, b: Point, share: f64) -> Point {
    (a.0 + share * (b.0 - a.0), a.1 + share * (b.1 - a.1))
}

/// The lines of a file, and the points and values that they were written from.
struct Plant {
    random: fastrand::Rng,
    lines: Vec<String>,
    conditions: Vec<String>,
    points: Vec<(String, Point)>,
    radii: Vec<(String, f64)>,
}

impl Plant {
    fn triangle(seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let [c, a, b] = [(); 3].map(|()| f64::from(random.u8(7..14)));
        let x = (b * b + c * c - a * a) / (2.0 * c);
        let corners = [("A", (0.0, 0.0)), ("B", (c, 0.0)), ("C", (x, (b * b - x * x).sqrt()))];
        Self {
            random,
            lines: vec![format!(
                "polygons.tri = {{ corners = ['A', 'B', 'C'], sides = [{c}, {a}, {b}] }}"
            )],
            conditions: Vec::new(),
            points: corners.map(|(name, at)| (name.into(), at)).into(),
            radii: Vec::new(),
        }
    }

    /// Adds a point that is constructed from three earlier ones, unless they are nearly in line.
    fn grow(&mut self) {
        let mut chosen = self.points.clone();
        self.random.shuffle(&mut chosen);
        let [(p, a), (q, b), (r, c)] = [0, 1, 2].map(|at| chosen[at].clone());
        let doubled_area = ((b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)).abs();
        if doubled_area < 1.0 {
            return;
        }
        let new = format!("P{}", self.points.len());
        let (ab, bc, ca) = (distance(a, b), distance(b, c), distance(c, a));
        let at = match self.random.u8(..6) {
            0 => {
                let parts = self.random.u8(2..6);
                self.lines.push(format!("points.{new}.on = '{p}-{q}'"));
                self.conditions.push(format!("{parts}*distance({p}, {new}) = distance({p}, {q})"));
                between(a, b, f64::from(parts).recip())
            }
            1 => {
                self.lines.push(format!("lines.l{new}.through = ['{p}', '{q}']"));
                self.lines.push(format!(
                    "lines.m{new} = {{ through = '{r}', perpendicular = 'l{new}' }}"
                ));
                self.lines.push(format!("points.{new}.on = ['l{new}', 'm{new}']"));
                between(a, b, (ab * ab + ca * ca - bc * bc) / (2.0 * ab * ab))
            }
            2 => {
                self.lines.push(format!("points.{new}.on = '{p}-{q}'"));
                self.conditions.push(format!("angle({p}, {r}, {new}) = angle({new}, {r}, {q})"));
                between(a, b, ca / (ca + bc))
            }
            3 => {
                self.lines
                    .push(format!("circles.{new}.touches = ['{p}-{q}', '{q}-{r}', '{r}-{p}']"));
                self.radii.push((new.clone(), doubled_area / (ab + bc + ca)));
                between(c, between(a, b, ca / (ca + bc)), (ca + bc) / (ab + bc + ca))
            }
            4 => {
                self.lines.push(format!("polygons.s{new} = {{ corners = ['{p}', '{q}', '{new}', 'Q{new}'], shape = 'square' }}"));
                (b.0 - (b.1 - a.1), b.1 + (b.0 - a.0))
            }
            _ => {
                self.lines.push(format!("circles.{new}.through = ['{p}', '{q}', '{r}']"));
                self.radii.push((new.clone(), ab * bc * ca / (2.0 * doubled_area)));
                let weight = |own: f64, s: f64, t: f64| own * own * (s * s + t * t - own * own);
                let [u, v, w] = [weight(bc, ca, ab), weight(ca, ab, bc), weight(ab, bc, ca)];
                let sum = u + v + w;
                ((u * a.0 + v * b.0 + w * c.0) / sum, (u * a.1 + v * b.1 + w * c.1) / sum)
            }
        };
        self.points.push((new, at));
    }
}

#[test]
fn a_constructed_figure_is_among_the_solutions() {
    for seed in 0..24 {
        let mut plant = Plant::triangle(seed);
        (0..2).for_each(|_| plant.grow());
        let text = format!("where = {:?}\n{}", plant.conditions, plant.lines.join("\n"));
        let coordinates = plant
            .points
            .iter()
            .flat_map(|(name, (x, y))| [(format!("{name}.x"), *x), (format!("{name}.y"), *y)]);
        let radii = plant.radii.iter().map(|(name, radius)| (format!("{name}.radius"), *radius));
        let expected: Vec<(String, f64)> = coordinates.chain(radii).collect();
        let is_planted = |solution: &Solution| {
            expected
                .iter()
                .all(|(name, value)| (solution.get(name).unwrap().to_f64() - value).abs() < 1e-9)
        };
        assert!(solutions(&text).iter().any(is_planted), "seed {seed}:\n{text}");
    }
}
