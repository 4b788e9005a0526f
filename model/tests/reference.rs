//! The reference decoder against the contract.

use chasegen_model::reference;
use proptest::prelude::*;

use crate::common;

proptest! {
    #![proptest_config(ProptestConfig::with_cases(4000))]

    #[test]
    fn matches_brute_force(params in common::any_params(), seed: u64) {
        let llrs = common::frame(&params, seed);
        prop_assert_eq!(reference::decode(&params, &llrs), common::brute_force(&params, &llrs));
    }
}
