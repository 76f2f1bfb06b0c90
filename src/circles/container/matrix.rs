//! Small dense linear algebra in floats.

/// A vector of moderate length that is this close to a subspace lies in it.
const DEPENDENT: f64 = 1e-7;

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The largest absolute value; infinite if one is not a number.
pub(super) fn largest(vector: &[f64]) -> f64 {
    vector.iter().fold(0.0, |most, x| if x.is_nan() { f64::INFINITY } else { x.abs().max(most) })
}

/// Roughly an eigenvector of a symmetric matrix for its least eigenvalue, by power iteration.
pub(super) fn least_eigenvector(rows: &[Vec<f64>]) -> Vec<f64> {
    let bound = rows.iter().map(|row| row.iter().map(|x| x.abs()).sum()).fold(0.0, f64::max);
    let start = (0..rows.len()).map(|place| (place as f64 + 1.0).sin()).collect();
    (0..200).fold(start, |vector: Vec<f64>, _| {
        let scale = largest(&vector);
        rows.iter().zip(&vector).map(|(row, x)| (x - dot(row, &vector) / bound) / scale).collect()
    })
}

/// The lower triangle `L` of a positive definite matrix `L L^T`.
pub(super) struct Cholesky(Vec<Vec<f64>>);

impl Cholesky {
    /// Factors a symmetric matrix with `shift` added to its diagonal, if that is positive definite.
    pub(super) fn new(mut rows: Vec<Vec<f64>>, shift: f64) -> Option<Self> {
        for i in 0..rows.len() {
            for j in 0..i {
                rows[i][j] = (rows[i][j] - dot(&rows[i][..j], &rows[j][..j])) / rows[j][j];
            }
            let square = rows[i][i] + shift - dot(&rows[i][..i], &rows[i][..i]);
            rows[i][i] = (square > 0.0).then(|| square.sqrt())?;
        }
        Some(Self(rows))
    }

    pub(super) fn solve(&self, mut vector: Vec<f64>) -> Vec<f64> {
        for (i, row) in self.0.iter().enumerate() {
            vector[i] = (vector[i] - dot(&row[..i], &vector)) / row[i];
        }
        for (i, row) in self.0.iter().enumerate().rev() {
            vector[i] /= row[i];
            let known = vector[i];
            vector[..i].iter_mut().zip(row).for_each(|(x, entry)| *x -= known * entry);
        }
        vector
    }
}

/// A linear subspace, as an orthonormal basis.
pub(super) struct Subspace(pub(super) Vec<Vec<f64>>);

impl Subspace {
    /// The vectors of this length that are zero outside `places`.
    pub(super) fn along(places: impl Iterator<Item = usize>, length: usize) -> Self {
        Self(places.map(|place| (0..length).map(|at| f64::from(at == place)).collect()).collect())
    }

    /// The vector with these coordinates in the basis, which must not be empty.
    pub(super) fn vector(&self, coordinates: &[f64]) -> Vec<f64> {
        let entry = |place: usize| self.0.iter().zip(coordinates).map(|(v, c)| v[place] * c).sum();
        (0..self.0[0].len()).map(entry).collect()
    }

    /// Keeps the vectors that are orthogonal to all `normals`. The most independent goes first.
    pub(super) fn restrict(&mut self, normals: &[Vec<f64>]) {
        loop {
            let within = normals.iter().map(|n| self.0.iter().map(|v| dot(v, n)).collect());
            let longest = within.max_by(|a: &Vec<f64>, b| dot(a, a).total_cmp(&dot(b, b)));
            match longest {
                Some(normal) if largest(&normal) > DEPENDENT => self.cut(normal),
                _ => return,
            }
        }
    }

    /// Rotates the basis until only its last vector has a part along the direction with these
    /// coordinates, and drops that vector.
    fn cut(&mut self, direction: Vec<f64>) {
        let mut last = self.0.pop().expect("the direction has a coordinate");
        let mut length = direction[self.0.len()];
        for (vector, part) in self.0.iter_mut().zip(direction).filter(|(_, part)| *part != 0.0) {
            let joint = length.hypot(part);
            let (cos, sin) = (length / joint, part / joint);
            for (a, b) in vector.iter_mut().zip(&mut last) {
                (*a, *b) = (cos * *a - sin * *b, sin * *a + cos * *b);
            }
            length = joint;
        }
    }
}
