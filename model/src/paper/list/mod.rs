//! Section 4: soft-decision Wu list decoding.

mod budget;
mod factors;
mod interpolation;

pub use budget::Radius;

use super::{Evaluation, KeyEquation, KeySolver, RootSearch, RootTest, frame::Frame, kotter};
use crate::{Error, Params};
use budget::{Budget, MOST_WORK};

/// A Wu list decoder. It takes the code and `llr-bits` from its parameters, and nothing else.
///
/// ```
/// use chasegen_model::Params;
/// use chasegen_model::paper::{ListDecoder, Radius};
///
/// let params = Params::from_toml("n = 63\nt = 10")?;
/// let decoder = ListDecoder::cheapest(&params, 63, Radius { errors: 12, outside: 0 })?;
///
/// let errors: Vec<usize> = (0..12).map(|index| 5 * index).collect();
/// let llrs: Vec<i8> = (0..63).map(|position| if errors.contains(&position) { -1 } else { 1 }).collect();
/// assert!(decoder.decode(&llrs).contains(&errors));
/// # Ok::<(), chasegen_model::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ListDecoder {
    params: Params,
    multiplicities: Vec<usize>,
    budget: Budget,
}

impl ListDecoder {
    /// A decoder that gives `multiplicities` to the weak positions, the least reliable first. `list_size` is ρ.
    ///
    /// It is refused if (ρ + 1)·s² + s·(2^m − 1), an estimate of the multiplications in a frame, is over 4·10⁹.
    /// Here s is ρ + 1 plus the sum of M(M + 1)/2 over the multiplicities M.
    pub fn new(params: &Params, multiplicities: &[usize], list_size: usize) -> Result<Self, Error> {
        check_fit(params, multiplicities.len())?;
        if list_size == 0 {
            return Err(Error::new("list-size is 0", "the least is 1, which is Chase decoding of one test pattern"));
        }
        let budget = Budget::new(multiplicities, list_size);
        let work = budget.work(params.code());
        if work > MOST_WORK {
            return Err(Error::new(
                format!("this list takes about {work:.1e} multiplications a frame, over the limit of {MOST_WORK:.0e}"),
                "lower the multiplicity, which counts to the fourth power, or eta, or the list size",
            ));
        }
        Ok(Self { params: params.clone(), multiplicities: multiplicities.to_vec(), budget })
    }

    /// The decoder of least work, with one multiplicity on the `weak` weakest positions, that guarantees `radius`.
    ///
    /// The error says whether there is none at all, or none within the limit of [`ListDecoder::new`].
    pub fn cheapest(params: &Params, weak: usize, radius: Radius) -> Result<Self, Error> {
        check_fit(params, weak)?;
        let (multiplicity, list_size) = budget::cheapest(params.code(), weak, radius)?;
        Self::new(params, &vec![multiplicity; weak], list_size)
    }

    /// The multiplicities, the least reliable position's first.
    pub fn multiplicities(&self) -> &[usize] {
        &self.multiplicities
    }

    /// ρ, the degree in Y of the interpolation polynomial.
    pub fn list_size(&self) -> usize {
        self.budget.list_size
    }

    /// Whether the paper's corollary promises every pattern within `radius` a place in the list.
    ///
    /// It does not if the radius has more errors than the weak positions and `outside` can hold.
    pub fn guarantees(&self, radius: Radius) -> bool {
        let code = self.params.code();
        let mut rising: Vec<usize> = self.multiplicities.iter().copied().filter(|&each| each > 0).collect();
        rising.sort_unstable();
        let radius = radius.fitted(code, rising.len());
        (code.t() + 1..=radius.errors).all(|errors| {
            let least_hit = rising.get(..radius.hits(errors));
            least_hit.is_some_and(|hit| self.budget.guarantees(code, errors, hit.iter().sum()))
        })
    }

    /// The candidates of a frame, the cheapest first. Each is the ascending positions whose flipping gives a codeword.
    ///
    /// # Panics
    /// If `llrs` does not have n items.
    pub fn decode(&self, llrs: &[i8]) -> Vec<Vec<usize>> {
        self.decode_at(llrs, &Frame::new(&self.params, llrs).weakest(self.multiplicities.len()))
    }

    /// As [`ListDecoder::decode`], with the multiplicities given to these distinct BCH positions, in order.
    ///
    /// # Panics
    /// If `llrs` does not have n items, or `positions` does not have one BCH position for each multiplicity.
    pub fn decode_at(&self, llrs: &[i8], positions: &[usize]) -> Vec<Vec<usize>> {
        assert_eq!(positions.len(), self.multiplicities.len(), "each multiplicity has a position");
        let (code, frame) = (self.params.code(), Frame::new(&self.params, llrs));
        let equation = KeyEquation::solve(code, &frame.ones(), KeySolver::default());
        let weighted = positions.iter().zip(&self.multiplicities).filter(|&(_, &multiplicity)| multiplicity > 0);
        let points: Vec<_> =
            weighted.map(|(&position, &multiplicity)| (equation.point(position), multiplicity)).collect();
        let polynomial = interpolation::interpolate(code.field(), equation.weights(), &points, self.list_size());

        // ĥ1 is the case f2 = 0, which the corollary leaves out. With ĥ2, it also covers every pattern within t.
        let mut pairs = kotter::unit_pairs().to_vec();
        pairs.extend(factors::linear_factors(code.field(), &polynomial));
        let search = RootSearch::new(&equation, RootTest::Undivided, Evaluation::Cheaper);
        let found = pairs.iter().map(|pair| search.run(pair, &[])).filter(|roots| roots.valid);
        let mut candidates: Vec<Vec<usize>> = found.filter_map(|roots| frame.flips(roots.positions)).collect();
        candidates.sort_by_cached_key(|flips| (frame.cost(flips), flips.len(), flips.clone()));
        candidates.dedup();
        candidates
    }
}

fn check_fit(params: &Params, weak: usize) -> Result<(), Error> {
    let positions = params.code().bch_positions();
    if weak > positions {
        return Err(Error::new(
            format!("{weak} weak positions are more than the code's {positions} BCH positions"),
            format!("the largest is eta = {positions}"),
        ));
    }
    Ok(())
}
