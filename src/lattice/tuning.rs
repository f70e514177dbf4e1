//! Parameters of the knapsack. They change its speed and never its result.

pub(super) const LEAST_DELTA: f64 = 0.8;
pub(super) const DELTA_SLOPE: f64 = 0.015;
pub(super) const MOST_DELTA: f64 = 0.99;
pub(super) const MOST_CAUTION_BITS: usize = 16;
pub(super) const CAUTION_ROWS: usize = 8;
pub(super) const REMOVAL_SHARE: usize = 4;
pub(super) const URGENT_MARGIN: f64 = 16.0;
pub(super) const GUARD_BITS: usize = 3;
pub(super) const IDENTITY_BITS: usize = 1;
pub(super) const REFRESH_ROUNDS: usize = 6;
pub(super) const LEAST_GAIN_BITS: usize = 6;
pub(super) const IDLE_RATIO: f64 = 16.0;
pub(super) const IDLE_LEVERAGE: f64 = 0.25;
pub(super) const HEADROOM_BITS: f64 = 14.0;
pub(super) const SPREAD_COST: f64 = 0.5;
pub(super) const LEAST_STEP_BITS: f64 = 4.0;
pub(super) const STEP_BITS: f64 = 24.0;
pub(super) const LAZY_BITS: f64 = 12.0;
pub(super) const LAZY_SLOPE: f64 = 0.5;
pub(super) const CAUTION_BITS: usize = 2;
pub(super) const REMOVAL_MARGIN: f64 = 1.06;
pub(super) const USEFUL_BITS: usize = 32;
pub(super) const PRECISION_RETRIES: usize = 8;
